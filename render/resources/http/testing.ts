import dns from 'node:dns/promises';
import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished, vi } from 'vitest';

export interface TestServer {
  readonly port: number;
  readonly requests: IncomingMessage[];
  readonly connections: unknown[];
  /** A URL on it, by its address or by a name. */
  at(this: void, route: string, host?: string): string;
}

let servers = 0;

/** A server on loopback for one test. Every name leads to loopback meanwhile. */
export async function startServer(listener: RequestListener): Promise<TestServer> {
  const requests: IncomingMessage[] = [];
  const connections: unknown[] = [];
  const server = createServer((request, response) => (requests.push(request), listener(request, response)));
  server.on('connection', (socket) => connections.push(socket));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const lookup = vi.spyOn(dns, 'lookup').mockResolvedValue([{ address: '127.0.0.1', family: 4 }] as never);
  onTestFinished(() => {
    lookup.mockRestore();
    server.close().closeAllConnections();
  });
  const { port } = server.address() as AddressInfo;
  // A port may be given out again, and the cache would know its URLs.
  const query = `?${servers++}`;
  return { port, requests, connections, at: (route, host = '127.0.0.1') => `http://${host}:${port}/${route}${query}` };
}
