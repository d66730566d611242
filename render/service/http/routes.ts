import { randomUUID } from 'node:crypto';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { Hono, type Context } from 'hono';
import type { RequestListener } from 'node:http';
import { SkewboxError } from '../../../engine/host/errors.ts';
import type { Format } from '../../options.ts';
import type { Log } from '../log.ts';
import type { RenderPool } from '../pool.ts';
import { queueFullError } from '../processes/pool.ts';
import { refusalOf } from './access.ts';
import { createMetrics } from './metrics.ts';
import { parseRequest, readBody } from './request.ts';

export interface Service {
  readonly pool: RenderPool;
  readonly token: string | undefined;
  readonly maxQueue: number;
  readonly maxBodyBytes: number;
  readonly log: Log;
  /** The requests that are being received, are waiting or are being drawn. */
  readonly admitted: Set<Promise<unknown>>;
  isDraining: boolean;
}

/** `outcome` goes into the request's line of the log. */
type Env = { Bindings: HttpBindings; Variables: { outcome?: Record<string, unknown> } };
type Status = 400 | 401 | 404 | 405 | 413 | 422 | 429 | 500 | 503 | 504;

const MEDIA_TYPES: Record<Format, string> = {
  png: 'image/png',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
  avif: 'image/avif',
  pdf: 'application/pdf',
  svg: 'image/svg+xml',
  raw: 'application/octet-stream',
};

/** By the name of a limit, or else by the code. Whatever else a page causes is 422. */
const STATUSES: Record<string, Status> = {
  INVALID_OPTION: 400,
  INVALID_SELECTOR: 400,
  ABORTED: 400,
  maxBodyBytes: 413,
  documentBytes: 413,
  QUEUE_FULL: 429,
  PROCESS_DIED: 503,
  timeMs: 504,
  deadlineMs: 504,
};
const METHODS: Record<string, string> = { '/render': 'POST', '/healthz': 'GET', '/metrics': 'GET' };
const MOST_WARNINGS_SHOWN = 20;
/** A client that stops reading would keep its picture in memory. */
const STALLED_MS = 30_000;

export function createListener(service: Service): RequestListener {
  const metrics = createMetrics(service.pool);
  const app = new Hono<Env>();

  app.use(async (c, next) => {
    const start = performance.now();
    const id = /^[\w.-]{1,128}$/.exec(c.req.header('x-request-id') ?? '')?.[0] ?? randomUUID();
    c.env.outgoing.setHeader('x-request-id', id).setHeader('x-content-type-options', 'nosniff');
    await next();
    if (service.isDraining) c.env.outgoing.setHeader('connection', 'close');
    const { method, path } = c.req;
    const { status } = c.res;
    const ms = performance.now() - start;
    if (path === '/render') metrics.count(status, ms / 1000);
    else if (status === 200) return;
    const trouble = status < 500 ? 'warn' : 'error';
    const level = status < 400 ? 'info' : trouble;
    service.log(level, 'request', { id, method, path, status, ms: Math.round(ms), ...c.get('outcome') });
  });

  // A load balancer has no token.
  app.get('/healthz', (c) => (service.isDraining ? c.json({ status: 'draining' }, 503) : c.json({ status: 'ok' })));
  app.use(async (c, next) => {
    const refusal = refusalOf(c.req.header('authorization'), new URL(c.req.url), service.token);
    if (refusal === undefined) return next();
    c.header('www-authenticate', 'Bearer');
    return refuse(c, 401, 'UNAUTHORIZED', refusal);
  });
  app.get('/metrics', async (c) =>
    c.body(await metrics.registry.metrics(), 200, { 'content-type': metrics.registry.contentType }),
  );
  app.post('/render', (c) => admit(c, service));

  app.notFound((c) => {
    const method = METHODS[c.req.path];
    if (!method) return refuse(c, 404, 'NOT_FOUND', 'The routes are POST /render, GET /healthz and GET /metrics.');
    c.header('allow', method);
    return refuse(c, 405, 'METHOD_NOT_ALLOWED', `Use ${method} for ${c.req.path}.`);
  });
  app.onError((error, c) => {
    if (error instanceof SkewboxError) {
      return refuse(c, STATUSES[error.limit ?? error.code] ?? 422, error.code, error.message);
    }
    const response = refuse(c, 500, 'INTERNAL_ERROR', 'Skewbox failed on this page. The log has the details.');
    c.set('outcome', { code: 'INTERNAL_ERROR', message: error.message, stack: error.stack });
    return response;
  });
  return getRequestListener(app.fetch, { overrideGlobalObjects: false });
}

/** A request takes its place before its body is read, so that the bound on the queue bounds memory too. */
async function admit(c: Context<Env>, service: Service): Promise<Response> {
  const { admitted, pool, maxQueue } = service;
  if (service.isDraining) return refuse(c, 503, 'DRAINING', 'The server is stopping. Try again.');
  if (admitted.size >= pool.size + maxQueue) throw queueFullError(maxQueue);
  const response = render(c, service);
  admitted.add(response);
  return response.finally(() => admitted.delete(response));
}

async function render(c: Context<Env>, { pool, maxBodyBytes }: Service): Promise<Response> {
  const { incoming, outgoing } = c.env;
  const clientGone = new AbortController();
  outgoing.once('close', () => outgoing.writableEnded || clientGone.abort());
  const body = await readBody(incoming, maxBodyBytes);
  const query = new URL(c.req.url).searchParams;
  const { job, strict } = parseRequest(body, c.req.header('content-type'), query, pool.defaults);
  const { picture, warnings } = await pool.draw(job, clientGone.signal);
  if (strict && warnings.length > 0) {
    const details = { warnings: warnings.slice(0, MOST_WARNINGS_SHOWN) };
    return refuse(
      c,
      422,
      'WARNINGS',
      `The option strict allows no warnings, and there were ${warnings.length}.`,
      details,
    );
  }
  outgoing.setTimeout(STALLED_MS);
  const { format = 'png' } = job.options;
  c.set('outcome', { format, bytes: picture.length, warnings: warnings.length });
  return c.body(picture as Uint8Array<ArrayBuffer>, 200, {
    'content-type': MEDIA_TYPES[format],
    'content-length': String(picture.length),
    'x-skewbox-warnings': String(warnings.length),
  });
}

function refuse(c: Context<Env>, status: Status, code: string, message: string, details: object = {}): Response {
  if (status === 429 || status === 503) c.header('retry-after', '1');
  c.set('outcome', { code, message: message.slice(0, 500) });
  return c.json({ error: { code, message, ...details } }, status);
}
