import { once } from 'node:events';
import { unwatchFile, watchFile } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { DEFAULT_LIMITS, enforceLimit } from '../../../engine/host/limits.ts';
import { checkOptions, type LoadOptions } from '../../options.ts';
import { Pipeline } from '../../pipeline.ts';
import { EditedFile } from '../../resources/source.ts';
import { standalonePage } from '../lecture/html.ts';
import { prepareLecture, serializeLecture } from '../lecture/lecture.ts';
import type { ExplainRequest, FileChange, Sheet } from './protocol.ts';
import { readFollowedFile, readLessons } from './sheets.ts';

const LOOPBACK = '127.0.0.1';
/** Polling also sees an editor that saves by renaming, and a file on a network drive. */
const POLL_MS = 150;

/** An editor and the live explanation, for one person at this machine. It serves no file, and writes none. */
export class Playground {
  private readonly server: Server = createServer((request, response) => void this.answer(request, response));
  private readonly file: string | undefined;
  private readonly options: LoadOptions;
  private readonly listeners = new Set<ServerResponse>();
  private followed: Sheet | undefined;
  /** Pages are explained one after the other, which bounds the memory. */
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(file: string | undefined, options: LoadOptions) {
    this.file = file;
    this.options = options;
  }

  /** Port 0 is any free one. */
  static async start(file: string | undefined, port: number, options: LoadOptions): Promise<Playground> {
    checkOptions(options);
    if (options.scripts) {
      const message =
        'The playground draws what it is sent, so it never runs scripts. Explain the page without --serve.';
      throw new SkewboxError('INVALID_OPTION', message);
    }
    const playground = new Playground(file, options);
    if (file !== undefined) playground.followed = await readFollowedFile(file, options);
    await once(playground.server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
      const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message;
      throw new SkewboxError('INVALID_OPTION', `Cannot listen on port ${port}: ${cause}. Choose another port.`);
    });
    if (file !== undefined) watchFile(file, { interval: POLL_MS }, playground.follow);
    return playground;
  }

  get url(): string {
    return `http://${LOOPBACK}:${this.port}/`;
  }

  async close(): Promise<void> {
    if (this.file !== undefined) unwatchFile(this.file, this.follow);
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  private readonly follow = async (): Promise<void> => {
    let change: FileChange;
    try {
      this.followed = await readFollowedFile(this.file!, this.options);
      change = { text: this.followed.text };
    } catch (error) {
      change = { error: (error as Error).message };
    }
    for (const listener of this.listeners) listener.write(`data: ${JSON.stringify(change)}\n\n`);
  };

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const route = `${request.method} ${request.url?.split('?')[0]}`;
    try {
      if (!this.isOwnPage(request)) send(response, 403, 'text/plain', `Open the playground at ${this.url}`);
      else if (route === 'GET /') send(response, 200, 'text/html', await this.page());
      else if (route === 'GET /changes') this.listen(response);
      else if (route === 'POST /explain') send(response, 200, 'application/json', await this.explain(request));
      else send(response, 404, 'text/plain', 'The playground has no such page.');
    } catch (error) {
      // A page that is half typed and cannot be explained is an ordinary answer, not a failed request.
      const status = error instanceof SkewboxError ? 200 : 500;
      send(response, status, 'application/json', JSON.stringify({ error: (error as Error).message }));
    }
  }

  /** Another site can make the browser call a loopback port, directly or under a name of its own. */
  private isOwnPage({ headers: { host = '', origin } }: IncomingMessage): boolean {
    const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${this.port}`).host);
    return hosts.includes(host) && (origin === undefined || origin === `http://${host}`);
  }

  private async page(): Promise<string> {
    const sheets = [...(this.followed ? [this.followed] : []), ...(await readLessons())];
    return standalonePage('playground', JSON.stringify(sheets).replaceAll('<', '\\u003c'));
  }

  private listen(response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' }).flushHeaders();
    this.listeners.add(response.on('close', () => this.listeners.delete(response)));
    // The file may have changed since the page was sent.
    if (this.followed) response.write(`data: ${JSON.stringify({ text: this.followed.text })}\n\n`);
  }

  private async explain(request: IncomingMessage): Promise<string> {
    const { name, text } = await readRequest(request, this.options);
    const isFile = name === this.followed?.name;
    const result = this.queue.then(async () => {
      const source = isFile ? new EditedFile(this.file!, text) : text;
      // What is hovered in the file need not be in a lesson.
      const pipeline = await Pipeline.open(source, isFile ? this.options : { ...this.options, hover: undefined });
      return serializeLecture(await prepareLecture(pipeline, isFile ? this.file! : name));
    });
    this.queue = result.catch(() => {});
    return result;
  }
}

async function readRequest(request: IncomingMessage, { limits }: LoadOptions): Promise<ExplainRequest> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    // Escapes make the JSON longer than the text in it.
    enforceLimit({ ...DEFAULT_LIMITS, ...limits }, 'documentBytes', (size += chunk.length) / 2);
    chunks.push(chunk);
  }
  const { name, text } = parseObject(Buffer.concat(chunks).toString());
  if (typeof name === 'string' && typeof text === 'string') return { name, text };
  throw new SkewboxError('INVALID_SOURCE', 'The request must be JSON with a name and a text.');
}

function parseObject(json: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(json) };
  } catch {
    return {};
  }
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, {
    'Content-Type': `${type}; charset=utf-8`,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    'X-Frame-Options': 'DENY',
  });
  response.end(body);
}
