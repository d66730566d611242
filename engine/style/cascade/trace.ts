import type { Element } from '../../dom/nodes.ts';
import { flowMode } from '../../geometry/logical.ts';
import type { SourceLocation } from '../../host/warnings.ts';
import { serializeTokens } from '../../syntax/tokens.ts';
import type { Declaration } from '../declarations.ts';
import type { PseudoElement, Styles } from '../styles.ts';
import { styleAttributeSource } from './matcher.ts';
import { LAYER, rank, type CascadedBlock } from './priority.ts';
import { PlacedRule } from './rules.ts';

/** One of the declarations that compete for a longhand. */
export interface TracedDeclaration {
  /** As written, or the longhand's part of a shorthand. */
  readonly value: string;
  readonly important: boolean;
  readonly origin: 'user-agent' | 'attribute' | 'author' | 'style-attribute';
  /** Nothing for a declaration that comes from an attribute. */
  readonly selector: string | undefined;
  readonly location: SourceLocation;
}

function originOf({ layer }: CascadedBlock): TracedDeclaration['origin'] {
  if (layer === LAYER.userAgent) return 'user-agent';
  if (layer === LAYER.hints) return 'attribute';
  return layer === LAYER.styleAttribute ? 'style-attribute' : 'author';
}

/** The declarations of a physical longhand or custom property that apply, in cascade order: the winner is last. */
export function traceCascade(
  styles: Styles,
  element: Element,
  name: string,
  pseudo?: PseudoElement,
): TracedDeclaration[] {
  const { document } = styles;
  const mode = flowMode((pseudo && styles.ofPseudo(element, pseudo)) || styles.of(element));
  const isWanted = ({ longhand }: Declaration): boolean => (longhand.physical?.(mode) ?? longhand).name === name;
  const blocks = styles.blocksOf(element, pseudo);
  const blockOf = new Map(blocks.flatMap((block) => block.declarations.map((each) => [each, block] as const)));

  // Elements with equal attributes share one block, whose own source is the first of them.
  const locate = ({ source, offset }: Declaration, block: CascadedBlock): SourceLocation => {
    if (block.layer === LAYER.hints) return document.locate(element);
    if (block.layer !== LAYER.styleAttribute) return source.locate(offset);
    return styleAttributeSource(element, element.attributes.get('style')!, document).locate(offset);
  };
  const strongestFirst = new Set(rank(blocks).declarations.filter(isWanted));
  return [...strongestFirst].reverse().map((declaration) => {
    const block = blockOf.get(declaration)!;
    return {
      value: typeof declaration.value === 'string' ? declaration.value : serializeTokens(declaration.tokens),
      important: declaration.important,
      origin: originOf(block),
      selector: block instanceof PlacedRule ? serializeTokens(block.rule.prelude) : undefined,
      location: locate(declaration, block),
    };
  });
}
