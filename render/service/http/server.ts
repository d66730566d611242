import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { createServer, type Server as HttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { optionError, SkewboxError } from '../../../engine/host/errors.ts';
import type { Warning } from '../../../engine/host/warnings.ts';
import { ofType, type Rule } from '../../options.ts';
import { logTo, type LogEntry } from '../log.ts';
import { checkRunsNoScripts } from '../narrowing.ts';
import { checkPoolOptions, RenderPool, wholeNumberFrom, type PoolOptions } from '../pool.ts';
import type { PoolStatus } from '../processes/pool.ts';
import { checkSigningKey } from '../signing.ts';
import { checkMayListen } from './access.ts';
import type { Service } from './routes.ts';
import { readTemplates } from './templates.ts';

/** `root`, `fonts`, `allowHosts` and `limits` are the most that a request gets. Other render options are defaults. */
export interface ServeOptions extends PoolOptions {
  /** Default: `127.0.0.1`. An address that is not loopback needs a `token`. */
  readonly host?: string;
  /** Default: 3000. With 0, a free one. */
  readonly port?: number;
  /** What requests must send as `Authorization: Bearer`. */
  readonly token?: string;
  /** A folder of templates. `card.html` in it is drawn by `GET /templates/card.png`, with values from the query. */
  readonly templates?: string;
  /** Opens the templates to whoever has a URL that `signUrl` made with this key. */
  readonly signingKey?: string;
  /** For how many seconds a template's picture may be cached. Default: 86,400. */
  readonly maxAge?: number;
  /** How many requests may wait for a child. One more gets 429. Default: 64. */
  readonly maxQueue?: number;
  /** A larger request gets 413. Default: 8 MB. */
  readonly maxBodyBytes?: number;
  readonly onLog?: (entry: LogEntry) => void;
}

export interface Server {
  readonly url: string;
  readonly status: PoolStatus;
  /** Stops listening, answers the requests that it has taken, and ends the children. */
  close(): Promise<void>;
}

/** How long a client has to read its answer once the server is stopping. */
const LINGER_MS = 5000;

const RULES: Record<string, Rule> = {
  host: ['a name or an address', (host) => typeof host === 'string' && host !== ''],
  port: ['a port from 0 to 65535', (port) => wholeNumberFrom(0)[1](port) && (port as number) <= 65_535],
  token: ofType('string'),
  templates: ofType('string'),
  // `checkSigningKey` has the say, since a message about a wrong option would show the key.
  signingKey: ['a string', () => true],
  maxAge: wholeNumberFrom(0),
  maxBodyBytes: wholeNumberFrom(1),
  onLog: ofType('function'),
};

/** An HTTP server that draws posted pages and its own templates. It resolves once it can render. */
export async function serve(options: ServeOptions = {}): Promise<Server> {
  checkPoolOptions(options, RULES);
  const { host = '127.0.0.1', port = 3000, token, maxQueue = 64, maxBodyBytes = 8 * 2 ** 20, onLog, ...more } = options;
  const { templates: folder, signingKey, maxAge = 86_400, ...rest } = more;
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw optionError('The token must be ASCII, without spaces, and not empty.');
  }
  checkMayListen(host, token);
  checkRunsNoScripts(rest, 'server');
  if (rest.root !== undefined && !(await stat(rest.root).catch(() => undefined))?.isDirectory()) {
    throw optionError(`The option root must be a folder, and ${rest.root} is not.`);
  }

  if (signingKey !== undefined) checkSigningKey(signingKey);

  const log = logTo(onLog);
  const onWarning = (warning: Warning): void => log('warn', 'template', { ...warning });
  const templates = folder === undefined ? new Map() : await readTemplates(folder, rest, onWarning);
  const pool = new RenderPool(rest);
  const settings = { token, templates, signingKey, maxAge, maxQueue, maxBodyBytes };
  const service: Service = { ...settings, pool, log, admitted: new Set(), isDraining: false };
  const server = createServer();
  try {
    const [{ createListener }] = await Promise.all([import('./routes.ts'), pool.warmUp()]);
    await listen(server.on('request', createListener(service)), host, port);
  } catch (error) {
    await pool.close();
    throw error;
  }
  server.on('error', ({ message }) => log('error', 'socket', { message }));

  const { address, family, port: bound } = server.address() as AddressInfo;
  const url = `http://${family === 'IPv6' ? `[${address}]` : address}:${bound}`;
  log('info', 'listening', { url, pid: process.pid, processes: pool.size });
  let closed: Promise<void> | undefined;
  return {
    url,
    get status() {
      return pool.status;
    },
    close: () => (closed ??= drain(server, service)),
  };
}

async function listen(server: HttpServer, host: string, port: number): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'the port is in use. Choose another with the option port' : message;
    throw new SkewboxError('SERVICE_FAILED', `Cannot listen on ${host}:${port}: ${reason}.`, { cause: error });
  }
}

async function drain(server: HttpServer, service: Service): Promise<void> {
  const { admitted, pool, log } = service;
  service.isDraining = true;
  const closed = new Promise((resolve) => server.close(resolve));
  log('info', 'draining', { requests: admitted.size });
  await Promise.allSettled(admitted);
  const timer = setTimeout(() => server.closeAllConnections(), LINGER_MS);
  await Promise.all([closed, pool.close()]);
  clearTimeout(timer);
  log('info', 'stopped');
}
