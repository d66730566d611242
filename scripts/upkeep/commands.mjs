import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

/** Gives all that a command wrote. Another exit status than the expected one fails the check. */
export function run(cwd, [command, ...args], { env, status = 0 } = {}) {
  const result = spawnSync(command, args, { cwd, env: { ...process.env, ...env }, encoding: 'utf8' });
  const output = `${result.error ?? ''}${result.stdout}${result.stderr}`;
  assert.equal(result.status, status, `${command} ${args.join(' ')}\n${output}`);
  return output;
}

export function install(folder, ...packages) {
  run(folder, ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages]);
}
