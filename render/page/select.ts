import type { Element } from '../../engine/dom/nodes.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { querySelectorAll } from '../../engine/style/selectors/query.ts';
import { withinLimits } from '../exhaustion.ts';
import type { Pipeline } from '../pipeline.ts';
import { toText } from './arguments.ts';

/** The elements that match, in tree order. */
export function selectAll(selector: string, { document }: Pipeline): Element[] {
  const elements = withinLimits(() => querySelectorAll(document, toText(selector)));
  if (!elements) throw new SkewboxError('INVALID_SELECTOR', `${JSON.stringify(selector)} is not a valid selector.`);
  return elements;
}

/** The first element that matches the selector of an option, which must match something. */
export function selectOne(option: string, selector: string, pipeline: Pipeline): Element {
  const [element] = selectAll(selector, pipeline);
  if (element) return element;
  throw new SkewboxError(
    'ELEMENT_NOT_FOUND',
    `No element matches ${JSON.stringify(selector)}, given as the option ${option}.`,
  );
}
