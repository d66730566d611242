/** Words that the terminal and the page share. */
import type { SourceLocation } from '../../engine/host/warnings.ts';
import type { ExplainedDeclaration, PaintItem, Reason, StackingLayer } from './format.ts';

export const TOPIC_TITLES: Record<Reason['topic'], string> = {
  'not-painted': 'Not painted',
  'no-effect': 'No effect',
  'side-effects': 'Side effects',
  'containing-block': 'Containing block',
  placement: 'Placement',
  content: 'Content',
  stacking: 'Stacking',
  overflow: 'Overflow',
  cascade: 'Cascade',
  animation: 'Animation',
};

const ORIGIN_NAMES: Record<ExplainedDeclaration['origin'], string> = {
  'user-agent': 'the user-agent sheet',
  attribute: 'a presentation attribute',
  author: 'a rule',
  'style-attribute': 'the style attribute',
};

export function describePlace({ file, line }: SourceLocation): string {
  if (line === undefined) return file ?? '';
  return file === undefined ? `line ${line}` : `${file}:${line}`;
}

/** `.card at page.html:4` */
export function describeOrigin(declaration: ExplainedDeclaration): string {
  const { origin, selector } = declaration;
  const name = (origin === 'author' && selector) || ORIGIN_NAMES[origin];
  const place = describePlace(declaration);
  return place ? `${name} at ${place}` : name;
}

export function describeValue({ value, important }: ExplainedDeclaration): string {
  return important ? `${value} !important` : value;
}

export function describeLayer({ cause, zIndex }: StackingLayer): string {
  if (cause === 'root') return cause;
  if (!cause) return 'positioned, z-index auto';
  return cause === 'z-index' ? `z-index ${zIndex}` : `${cause}, z-index ${zIndex}`;
}

/** `Background of div.card` */
export function describeItem({ step, drawing, text, groups }: PaintItem, label: string): string {
  const part = step === 'content' ? drawing : step.replace('canvas', 'canvas background');
  const name = `${part[0]!.toUpperCase()}${part.slice(1)}${text === undefined ? '' : ` “${text}”`} of ${label}`;
  return groups.length > 0 ? `${name}, in a group (${groups.join('; ')})` : name;
}
