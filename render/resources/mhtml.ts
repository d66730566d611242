import { resolveUrl } from '../../engine/dom/urls.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { enforceLimit } from '../../engine/host/limits.ts';
import type { PageHost } from '../host.ts';
import { decodeText, isUtf16 } from './decode.ts';
import type { Resource } from './loader.ts';
import { contentOf, parameterOf, parseEntity, partsOf, type Entity } from './mime.ts';

/** The base of an archive that has no other (RFC 2557 §5). */
const THIS_MESSAGE = 'thismessage:/';

/** A page that was saved with all that it refers to. */
export interface Archive {
  readonly page: Resource;
  /** By URL, `cid:` URLs included. */
  readonly parts: ReadonlyMap<string, Resource>;
}

const typeOf = ({ headers }: Entity): string => headers.get('content-type')?.toLowerCase() ?? '';
const isPage = (entity: Entity): boolean =>
  /^(text\/html|application\/xhtml\+xml|image\/svg\+xml)/.test(typeOf(entity));

/** MHTML (RFC 2557), as browsers and word processors save it. */
export function readArchive(file: Resource, host: PageHost): Archive {
  const message = parseEntity(byteString(file.bytes));
  const entities = leavesOf(message, file.name, host);
  const start = parameterOf(message, 'start');
  const root = entities.find(({ headers }) => start && headers.get('content-id') === start) ?? entities.find(isPage);
  if (!root) throw new SkewboxError('INVALID_SOURCE', `${file.name} is an MHTML file with no HTML page in it.`);

  const outerBase = locationOf(message, THIS_MESSAGE) ?? THIS_MESSAGE;
  const pageUrl = locationOf(root, outerBase) ?? outerBase;
  // Some writers give the page a whole URL and no base, and place the other parts relative to that.
  const partBase = outerBase === THIS_MESSAGE && !pageUrl.startsWith(THIS_MESSAGE) ? pageUrl : outerBase;
  const parts = new Map<string, Resource>();
  // Of two parts with one address, the first counts.
  for (const entity of entities.toReversed()) {
    const id = entity.headers.get('content-id')?.replace(/^<|>$/g, '');
    const urls = [locationOf(entity, partBase), id && resolveUrl(`cid:${id}`, pageUrl)].filter(Boolean) as string[];
    // Nothing can be resolved against a cid: URL, which is what a browser gives to the text of a <style>.
    const url = urls.find((each) => !each.startsWith('cid:')) ?? pageUrl;
    const part = resourceOf(entity, url, urls[0] ?? file.name);
    for (const each of urls) parts.set(each, part);
  }
  return { page: resourceOf(root, pageUrl, file.name), parts };
}

/** One character for each byte. An editor may have saved the file as UTF-16, or with old Macintosh line ends. */
function byteString(bytes: Uint8Array): string {
  const narrow = isUtf16(bytes) ? decodeText({ bytes, contentType: undefined }).text : bytes;
  const text = Buffer.from(narrow)
    .toString('latin1')
    .replace(/^(\xef\xbb\xbf)*\s*/, '');
  return /^[^\r\n]*\r(?![\r\n])/.test(text) ? text.replaceAll('\r', '\n') : text;
}

function leavesOf(message: Entity, name: string, host: PageHost, depth: number = 0): Entity[] {
  if (!typeOf(message).startsWith('multipart/')) return [message];
  enforceLimit(host.settings.limits, 'importDepth', depth);
  const leaves: Entity[] = [];
  const parts = partsOf(message);
  let next = parts.next();
  for (; !next.done; next = parts.next()) {
    host.loader.spend('resourceCount', 1);
    leaves.push(...leavesOf(next.value, name, host, depth + 1));
  }
  if (!next.value) host.warn({ code: 'RESOURCE_FAILED', message: `${name} is cut short. Save the page again.` });
  return leaves;
}

function locationOf({ headers }: Entity, base: string): string | undefined {
  const location = headers.get('content-location');
  return location ? resolveUrl(location, base)?.split('#', 1)[0] : undefined;
}

function resourceOf(entity: Entity, url: string, name: string): Resource {
  return { bytes: contentOf(entity), url, name, contentType: entity.headers.get('content-type') };
}
