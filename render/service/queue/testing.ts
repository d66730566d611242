import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { folderWith, until } from '../testing.ts';
import { startWorker, type WorkerOptions } from './worker.ts';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;
if (!hasRedis) console.warn('redis-server is not installed, so the tests of the queue are skipped.');

export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface TestRedis {
  readonly url: string;
  /** Kills it, and starts an empty one on the same port. */
  restart(): Promise<void>;
}

/** A Redis of the test's own, on loopback. */
export async function startRedis(...settings: string[]): Promise<TestRedis> {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', folderWith(), ...settings];
  const start = async (): Promise<ReturnType<typeof spawn>> => {
    const started = spawn('redis-server', args);
    onTestFinished(() => void started.kill('SIGKILL'));
    let output = '';
    started.stdout.on('data', (chunk: Buffer) => (output += chunk.toString()));
    await until(() => output.includes('Ready to accept'));
    return started;
  };
  let server = await start();
  return {
    url: `redis://127.0.0.1:${port}`,
    async restart() {
      server.kill('SIGKILL');
      await once(server, 'close');
      server = await start();
    },
  };
}

export function clientOf(redis: string): Redis {
  const client = new Redis(redis);
  onTestFinished(() => client.disconnect());
  return client;
}

export async function withWorker(redis: string, options?: Partial<WorkerOptions>): Promise<void> {
  const worker = await startWorker({ redis, processes: 1, ...options });
  onTestFinished(() => worker.close());
}
