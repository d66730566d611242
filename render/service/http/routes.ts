import { randomUUID } from 'node:crypto';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { Hono, type Context } from 'hono';
import type { RequestListener } from 'node:http';
import { SkewboxError } from '../../../engine/host/errors.ts';
import type { Format } from '../../options.ts';
import type { Drawing } from '../job.ts';
import type { Log } from '../log.ts';
import type { RenderPool } from '../pool.ts';
import { queueFullError } from '../processes/pool.ts';
import { isSigned, refusalOf } from './access.ts';
import { cacheHeaders, isUnchanged, MEDIA_TYPES, warningList } from './answers.ts';
import { createMetrics } from './metrics.ts';
import { parseRequest, readBody } from './request.ts';
import { templateJob, type NamedTemplate } from './templates.ts';

export interface Service {
  readonly pool: RenderPool;
  readonly token: string | undefined;
  readonly templates: ReadonlyMap<string, NamedTemplate>;
  readonly signingKey: string | undefined;
  readonly maxAge: number;
  readonly maxQueue: number;
  readonly maxBodyBytes: number;
  readonly log: Log;
  /** The requests that are being received, are waiting or are being drawn. */
  readonly admitted: Set<Promise<unknown>>;
  isDraining: boolean;
}

/** `outcome` goes into the request's line of the log. */
type Env = { Bindings: HttpBindings; Variables: { outcome?: Record<string, unknown> } };
type Status = 400 | 401 | 403 | 404 | 405 | 413 | 422 | 429 | 500 | 503 | 504;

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
const TEMPLATE_PATH = /^\/templates\/[^/]+$/;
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
    if (path === '/render' || TEMPLATE_PATH.test(path)) metrics.count(status, ms / 1000);
    else if (status === 200) return;
    const trouble = status < 500 ? 'warn' : 'error';
    const level = status < 400 ? 'info' : trouble;
    service.log(level, 'request', { id, method, path, status, ms: Math.round(ms), ...c.get('outcome') });
  });

  // A load balancer has no token.
  app.get('/healthz', (c) => (service.isDraining ? c.json({ status: 'draining' }, 503) : c.json({ status: 'ok' })));
  // Nor has a crawler.
  app.get('/templates/:name', (c) => answerTemplate(c, service));
  app.use(async (c, next) => {
    const refusal = refusalOf(c.req.header('authorization'), new URL(c.req.url), service.token);
    return refusal === undefined ? next() : refuse(c, 401, 'UNAUTHORIZED', refusal);
  });
  app.get('/metrics', async (c) =>
    c.body(await metrics.registry.metrics(), 200, { 'content-type': metrics.registry.contentType }),
  );
  app.post('/render', (c) => admit(c, service, (gone) => answerPost(c, service, gone)));

  app.notFound((c) => {
    const method = TEMPLATE_PATH.test(c.req.path) ? 'GET' : METHODS[c.req.path];
    const routes = 'POST /render, GET /templates/NAME.png, GET /healthz and GET /metrics';
    if (!method) return refuse(c, 404, 'NOT_FOUND', `The routes are ${routes}.`);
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
async function admit(
  c: Context<Env>,
  service: Service,
  answer: (gone: AbortSignal) => Promise<Response>,
): Promise<Response> {
  const { admitted, pool, maxQueue } = service;
  if (service.isDraining) return refuse(c, 503, 'DRAINING', 'The server is stopping. Try again.');
  if (admitted.size >= pool.size + maxQueue) throw queueFullError(maxQueue);
  const { outgoing } = c.env;
  const clientGone = new AbortController();
  outgoing.once('close', () => outgoing.writableEnded || clientGone.abort());
  const response = answer(clientGone.signal);
  admitted.add(response);
  return response.finally(() => {
    admitted.delete(response);
    outgoing.setTimeout(STALLED_MS);
  });
}

async function answerPost(c: Context<Env>, { pool, maxBodyBytes }: Service, gone: AbortSignal): Promise<Response> {
  const body = await readBody(c.env.incoming, maxBodyBytes);
  const query = new URL(c.req.url).searchParams;
  const { job, strict, json } = parseRequest(body, c.req.header('content-type'), query, pool.defaults);
  const drawing = await pool.draw(job, gone);
  const { picture, warnings } = drawing;
  if (strict && warnings.length > 0) {
    const message = `The option strict allows no warnings, and there were ${warnings.length}.`;
    return refuse(c, 422, 'WARNINGS', message, { warnings: warnings.slice(0, MOST_WARNINGS_SHOWN) });
  }
  const { format = 'png' } = job.options;
  report(c, drawing, format, true);
  if (!json) return sendPicture(c, picture, format);
  return c.json({ contentType: MEDIA_TYPES[format], picture: picture.toString('base64'), warnings });
}

/** With a signing key it takes a signature or the token, even on loopback, where a proxy may be passing it on. */
function answerTemplate(c: Context<Env>, service: Service): Response | Promise<Response> {
  const { pool, templates, token, signingKey, maxAge } = service;
  const url = new URL(c.req.url);
  const isPublic = signingKey !== undefined && isSigned(url, signingKey);
  const refusal = isPublic ? undefined : refusalOf(c.req.header('authorization'), url, token);
  if (!isPublic && signingKey !== undefined && (token === undefined || refusal)) {
    return refuse(c, 403, 'FORBIDDEN', 'The signature is missing or wrong. Make the URL with signUrl or skewbox sign.');
  }
  if (refusal) return refuse(c, 401, 'UNAUTHORIZED', refusal);

  const name = c.req.param('name')!;
  const template = templates.get(name.replace(/\.[^.]*$/, ''));
  if (!template) return refuse(c, 404, 'NOT_FOUND', `There is no template for ${name}.`);
  const job = templateJob(template, name, url.searchParams, pool.defaults);
  return admit(c, service, async (gone) => {
    const drawing = await pool.draw(job, gone);
    const format = job.options.format!;
    // Warnings name the server's files, so the public gets only their count, and the log gets their text.
    report(c, drawing, format, !isPublic);
    const headers = cacheHeaders(drawing, isPublic || token === undefined ? 'public' : 'private', maxAge);
    if (isUnchanged(c.req.header('if-none-match'), headers.etag)) return c.body(null, 304, headers);
    return sendPicture(c, drawing.picture, format, headers);
  });
}

/** Tells the caller and the log what was drawn, and what was left out of it. */
function report(c: Context<Env>, { picture, warnings }: Drawing, format: Format, mayReadWarnings: boolean): void {
  const list = warnings.length > 0 ? warningList(warnings) : undefined;
  c.header('x-skewbox-warnings', String(warnings.length));
  if (mayReadWarnings) c.header('x-skewbox-warning-list', list);
  const withheld = list && !mayReadWarnings ? { warningList: JSON.parse(list) as unknown } : {};
  c.set('outcome', { format, bytes: picture.length, warnings: warnings.length, ...withheld });
}

function sendPicture(c: Context<Env>, picture: Buffer, format: Format, headers: object = {}): Response {
  const description = { 'content-type': MEDIA_TYPES[format], 'content-length': String(picture.length) };
  return c.body(picture as Uint8Array<ArrayBuffer>, 200, { ...description, ...headers });
}

function refuse(c: Context<Env>, status: Status, code: string, message: string, details: object = {}): Response {
  c.header('cache-control', 'no-store');
  if (status === 401) c.header('www-authenticate', 'Bearer');
  if (status === 429 || status === 503) c.header('retry-after', '1');
  c.set('outcome', { code, message: message.slice(0, 500) });
  return c.json({ error: { code, message, ...details } }, status);
}
