import { abortError, SkewboxError } from '../../engine/host/errors.ts';
import { DEFAULT_LIMITS, enforceLimit, limitError, LONGEST_TIMER_MS, type Limits } from '../../engine/host/limits.ts';
import { rethrowAsLimit } from '../exhaustion.ts';
import type { LoadOptions } from '../options.ts';
import { callComponent, nameOf } from './components.ts';
import { isElement, type JsxElement, type PlainElement, type PlainNode, type PlainProps } from './element.ts';

/** Where a node stands: under how many tags, and in what component's result. */
interface Place {
  readonly depth: number;
  readonly owner?: unknown;
}

const within = ({ owner }: Place): string => (owner ? ` in <${nameOf(owner)}>` : '');
const isText = (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number';

/** A prop's value as an attribute holds it. Bytes, as the `src` of an image, become a data URL. */
function plainValue(value: unknown): unknown {
  if (isText(value) || typeof value === 'boolean') return value;
  if (value instanceof ArrayBuffer || value instanceof Uint8Array) {
    return `data:;base64,${Buffer.from(new Uint8Array(value)).toString('base64')}`;
  }
  const hasText =
    typeof value === 'bigint' || (value instanceof Object && value.toString !== Object.prototype.toString);
  return hasText && typeof value !== 'function' ? String(value) : undefined;
}

function plainProps(props: Record<string, unknown>, children: readonly PlainNode[]): PlainProps {
  const entries = Object.entries(props).flatMap(([name, value]): [string, unknown][] => {
    if (name === 'children' || name === 'key' || name === 'ref' || value === null || value === undefined) return [];
    if (name === 'style' && typeof value === 'object') {
      return [[name, Object.fromEntries(Object.entries(value).filter(([, each]) => isText(each)))]];
    }
    if (name === 'dangerouslySetInnerHTML') return [[name, { __html: String(Object(value).__html ?? '') }]];
    const plain = plainValue(value);
    return plain === undefined ? [] : [[name, plain]];
  });
  return { ...Object.fromEntries(entries), children };
}

/** Neighbouring pieces of text make one node, as they do in markup. */
function joinText(nodes: readonly PlainNode[]): PlainNode[] {
  const joined: PlainNode[] = [];
  for (const node of nodes) {
    if (typeof node === 'string' && typeof joined.at(-1) === 'string') joined[joined.length - 1] += node;
    else if (node !== '') joined.push(node);
  }
  return joined;
}

class Resolver {
  private readonly limits: Limits;
  private nodes = 0;
  /** Components and lists make no node, but may hold themselves without end. */
  private components = 0;
  private lists = 0;
  private readonly start = performance.now();
  /** Once the render has failed, no more components are called. */
  isOver = false;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  async resolve(node: unknown, place: Place): Promise<PlainNode[]> {
    // As in React, a function as a child shows nothing.
    if (this.isOver || node === null || !(isText(node) || typeof node === 'bigint' || typeof node === 'object')) {
      return [];
    }
    if (typeof node !== 'object') return [String(node)];
    if (isElement(node) && typeof node.type === 'string') return [await this.resolveTag(node, node.type, place)];
    if (isElement(node)) return this.resolveComponent(node, place);
    if ('then' in node) return this.resolve(await node, place);
    if (Symbol.iterator in node) {
      enforceLimit(this.limits, 'nodes', ++this.lists);
      const items = Array.from(node as Iterable<unknown>, (item, index) => {
        enforceLimit(this.limits, 'nodes', index);
        return item;
      });
      // Siblings wait for their data at the same time.
      return (await Promise.all(items.map((item) => this.resolve(item, place)))).flat();
    }
    const message = `An object with the keys {${Object.keys(node).join(', ')}}${within(place)} cannot be a child. Give text, an element or a list.`;
    throw new SkewboxError('INVALID_SOURCE', message);
  }

  private async resolveTag(element: JsxElement, type: string, place: Place): Promise<PlainElement> {
    if (!/^[a-z][\w:.-]*$/i.test(type)) {
      throw new SkewboxError('INVALID_SOURCE', `${JSON.stringify(type)}${within(place)} is not the name of a tag.`);
    }
    enforceLimit(this.limits, 'nodes', ++this.nodes);
    enforceLimit(this.limits, 'elementDepth', place.depth + 1);
    const props: Record<string, unknown> = Object(element.props);
    const children = await this.resolve(props['children'], { ...place, depth: place.depth + 1 });
    return { type, props: plainProps(props, joinText(children)) };
  }

  private async resolveComponent({ type, props }: JsxElement, place: Place): Promise<PlainNode[]> {
    if (!type || !['function', 'object', 'symbol'].includes(typeof type)) {
      const message = `An element${within(place)} has the type ${String(type)}, which is no tag and no component. Check its import.`;
      throw new SkewboxError('INVALID_SOURCE', message);
    }
    enforceLimit(this.limits, 'nodes', ++this.components);
    // Components that never wait leave no turn for the timer.
    enforceLimit(this.limits, 'timeMs', performance.now() - this.start);
    const rendered = await callComponent(type, Object(props), within(place));
    // Fragments and wrappers such as `memo` are nobody's own code, so errors do not name them.
    return this.resolve(
      rendered,
      typeof type === 'function' || 'render' in Object(type) ? { ...place, owner: type } : place,
    );
  }
}

/** Calls every component once, within the limits, and gives the `<html>` element of the page that they describe. */
export async function resolveElement(
  element: JsxElement,
  options: Pick<LoadOptions, 'limits' | 'signal'>,
): Promise<PlainElement> {
  const { signal } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const resolver = new Resolver(limits);
  let fail: (error: SkewboxError) => void;
  const failure = new Promise<never>((_, reject) => (fail = reject));
  const abort = (): void => fail(abortError(signal?.reason));
  const timer = setTimeout(() => fail(limitError(limits, 'timeMs')), Math.min(limits.timeMs, LONGEST_TIMER_MS));
  signal?.addEventListener('abort', abort);
  if (signal?.aborted) abort();
  try {
    const nodes = await Promise.race([failure, resolver.resolve(element, { depth: 0 })]).catch(rethrowAsLimit);
    return asPage(joinText(nodes));
  } finally {
    resolver.isOver = true;
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}

/** As in markup, `<html>`, `<head>` and `<body>` may be left out. */
function asPage(nodes: readonly PlainNode[]): PlainElement {
  const open = (type: string, among: readonly PlainNode[]): { element: PlainElement; rest: PlainNode[] } => {
    const found = among.find((node): node is PlainElement => typeof node !== 'string' && node.type === type);
    return { element: found ?? { type, props: { children: [] } }, rest: among.filter((node) => node !== found) };
  };
  const html = open('html', nodes);
  const head = open('head', [...html.element.props.children, ...html.rest]);
  const { element, rest } = open('body', head.rest);
  const body = { ...element, props: { ...element.props, children: [...element.props.children, ...rest] } };
  return { type: 'html', props: { ...html.element.props, children: [head.element, body] } };
}
