import path from 'node:path';
import { parseHtml, type MarkupSource } from '../../engine/dom/html.ts';
import type { Document } from '../../engine/dom/nodes.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { enforceLimit, limitError, type Limits } from '../../engine/host/limits.ts';
import { isElement, type JsxElement } from '../elements/element.ts';
import type { PageHost } from '../host.ts';
import type { Source } from '../options.ts';
import { decodeMarkup, reportBadBytes } from './decode.ts';
import { fileOf, ROOT_URL, unknownSourceError, urlOf, type Resource } from './loader.ts';

/** The first bytes of files that people pass by mistake. */
const SIGNATURES = Object.entries({
  'a PNG image': '\x89PNG',
  'a JPEG image': '\xff\xd8\xff',
  'a GIF image': 'GIF8',
  'a PDF document': '%PDF-',
  'a ZIP archive or an office document': 'PK\x03\x04',
  'rich text': '{\\rtf',
});
/** A URL or the path of a page, and nothing else. */
const ADDRESS = /^(?=[^<\n]{0,2048}$)((https?|file):\/\/\S+|.+\.(x?html?|svg|mhtml))$/i;
const GZIP = '\x1f\x8b';
const MIME_HEAD_LENGTH = 16_384;

/** A file as an editor holds it. The text is the editor's, and what it refers to is found from the file's place. */
export class EditedFile {
  readonly file: string;
  readonly text: string;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }
}

/** Scripts run while the markup is parsed, so they need it too. Elements have none. */
export type LoadedDocument = Document & { readonly markup?: MarkupSource };

/** Reads, decodes and parses the document itself. */
export async function loadDocument(source: Source, host: PageHost): Promise<LoadedDocument> {
  const { limits } = host.settings;
  const baseUrl = host.options.baseUrl?.toString();
  if (isElement(source)) {
    return (await import('../elements/document.ts')).documentFromElement(source, baseUrl ?? ROOT_URL, host);
  }
  if (typeof source === 'string') {
    enforceLimit(limits, 'documentBytes', source.length > limits.documentBytes / 3 ? Buffer.byteLength(source) : 0);
    const text = source.replace(/^\uFEFF/, '');
    if (ADDRESS.test(text)) {
      const message =
        'A string is drawn as markup. To draw the page that this one names, give new URL(…) or { file: … }.';
      host.warn({ code: 'RESOURCE_FAILED', message });
    }
    return parse({ text, url: baseUrl ?? ROOT_URL, file: undefined }, isXmlText(text, undefined), host);
  }
  const read = await decompress(await readSource(source, host), limits);
  const resource = source instanceof EditedFile ? read : await openArchive(read, host);
  const { text, encoding } = decodeMarkup(resource, host.options.encoding);
  host.loader.documentEncoding = encoding;
  const syntax = declaredSyntax(resource);
  refuseOtherFiles(resource, text, syntax !== undefined);
  reportBadBytes(resource, { text, encoding }, host);
  if (text === '') host.warn({ code: 'RESOURCE_FAILED', message: `${resource.name} is empty.` });
  const file = source instanceof Uint8Array ? undefined : resource.name;
  // A page from the web or from an archive has an address of its own.
  const url = resource.url.startsWith(ROOT_URL) || resource.url.startsWith('data:') ? baseUrl : undefined;
  return parse({ text, url: url ?? resource.url, file }, syntax ? syntax === 'xml' : isSvgText(text), host);
}

/** Whether the text starts with the headers of a MIME message, as MHTML does. */
function isMimeMessage(text: string): boolean {
  const head = text.slice(0, MIME_HEAD_LENGTH).replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|\s)+/, '');
  return /^[\w-]+:/.test(head) && /^(MIME-Version:\s*1|Content-Type:\s*multipart\/)/im.test(head);
}

/** The page in an MHTML file, whose other parts go to the loader. Any other file comes back as it is. */
async function openArchive(resource: Resource, host: PageHost): Promise<Resource> {
  const head = Buffer.from(resource.bytes.subarray(0, MIME_HEAD_LENGTH)).toString('latin1');
  // Without its zeros, UTF-16 reads as ASCII.
  if (!isMimeMessage(head.replaceAll('\0', ''))) return resource;
  const { page, parts } = (await import('./mhtml.ts')).readArchive(resource, host);
  host.loader.archive = parts;
  return page;
}

async function parse(markup: MarkupSource, isXml: boolean, host: PageHost): Promise<LoadedDocument> {
  const { limits } = host.settings;
  // Text may start with a stranger's words, as a filled template does, and those must not turn it into an archive.
  if (isMimeMessage(markup.text)) {
    const message = 'This text looks like MHTML, which is read only from a file or from bytes. It is drawn as HTML.';
    host.warn({ code: 'RESOURCE_FAILED', message });
  }
  if (!isXml) return { ...parseHtml(markup, limits), markup };
  const { parseXml } = await import('../../engine/dom/xml.ts');
  return { ...parseXml(markup, limits, (warning) => host.warn(warning)), markup };
}

async function readSource(
  source: Exclude<Source, string | JsxElement>,
  { loader, options, settings }: PageHost,
): Promise<Resource> {
  const checkSize = (bytes: number): void => enforceLimit(settings.limits, 'documentBytes', bytes);
  if (source instanceof Uint8Array) {
    checkSize(source.length);
    return { bytes: source, url: ROOT_URL, name: 'The input', contentType: loader.supply.contentType };
  }
  const name = fileOf(source);
  if (name === undefined) {
    if (source instanceof URL) return loader.read(source.href.split('#', 1)[0]!, 'documentBytes');
    throw unknownSourceError();
  }
  const file = path.resolve(name);
  const url = urlOf(file, loader.root!);
  if (source instanceof EditedFile) {
    checkSize(Buffer.byteLength(source.text));
    // The byte order mark overrules whatever encoding the text declares.
    return { bytes: Buffer.from(`\uFEFF${source.text}`), url, name, contentType: undefined };
  }
  const bytes = await loader.supply.readFile(file, {
    name,
    root: options.root === undefined ? undefined : loader.root,
    checkSize,
  });
  return { bytes, url, name, contentType: undefined };
}

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0));
}

/** Unpacks gzip, which is what `.svgz` files are. */
export async function decompress(resource: Resource, limits: Limits): Promise<Resource> {
  if (!startsWith(resource.bytes, GZIP)) return resource;
  const { gunzipSync } = await import('node:zlib');
  try {
    return {
      ...resource,
      bytes: gunzipSync(resource.bytes, { maxOutputLength: Math.min(limits.documentBytes, 2 ** 31) }),
    };
  } catch (error) {
    if (error instanceof RangeError) throw limitError(limits, 'documentBytes');
    throw new SkewboxError('INVALID_SOURCE', `${resource.name} is not markup: it is a damaged gzip file.`);
  }
}

/** Whether markup is parsed as XML: that of a file, or with no file, that of a string. */
export function isXmlText(text: string, file: string | undefined): boolean {
  if (file === undefined) return text.startsWith('<?xml') && isSvgText(text);
  const syntax = declaredSyntax({ url: encodeURIComponent(file), contentType: undefined });
  return syntax ? syntax === 'xml' : isSvgText(text);
}

export function declaredSyntax({
  contentType,
  url,
}: Pick<Resource, 'contentType' | 'url'>): Document['syntax'] | undefined {
  if (contentType !== undefined && /^[^;]*[/+]xml\b/i.test(contentType)) return 'xml';
  if (contentType !== undefined && /^text\/html/i.test(contentType)) return 'html';
  const extension = /\.(\w+)(\?.*)?$/.exec(url)?.[1]?.toLowerCase() ?? '';
  if (['svg', 'svgz', 'xht', 'xhtml', 'xml'].includes(extension)) return 'xml';
  return extension === 'html' || extension === 'htm' ? 'html' : undefined;
}

/** Whether the first element is an `<svg>` that declares its namespace, and the text ends with it. */
function isSvgText(text: string): boolean {
  const firstTag = /<[a-z][^<>]*>/i.exec(text.slice(0, 8192).replace(/<!--[^]*?-->/g, ''))?.[0] ?? '';
  return (
    /^<svg\s/.test(firstTag) && firstTag.includes('xmlns') && /(<\/svg\s*>|\/>|-->)$/.test(text.trimEnd().slice(-64))
  );
}

function refuseOtherFiles({ bytes, name }: Resource, text: string, claimsToBeMarkup: boolean): void {
  const start = text.slice(0, 1024);
  const controls = [...start].filter(
    (character) => character < '\t' || (character > '\r' && character < '\x1b'),
  ).length;
  let kind = SIGNATURES.find(([, signature]) => startsWith(bytes, signature))?.[0];
  if (!claimsToBeMarkup && text.trim() === '') kind ??= 'empty';
  if (controls > start.length / 50) kind ??= 'binary data';
  if (!claimsToBeMarkup && !/<[a-z!?]/i.test(text)) kind ??= 'text without tags';
  if (kind) {
    throw new SkewboxError('INVALID_SOURCE', `${name} is not markup: it is ${kind}. Pass HTML, XHTML, SVG or MHTML.`);
  }
}
