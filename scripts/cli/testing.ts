import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The built command, which `npm test` builds first. */
export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export function skewbox(
  args: readonly string[],
  options: { cwd?: string; input?: string } = {},
): { status: number | null; stdout: Buffer; stderr: string } {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { ...options, maxBuffer: 2 ** 28 });
  return { status, stdout, stderr: stderr.toString() };
}
