import type { Element } from '../../dom/nodes.ts';
import { flowMode } from '../../geometry/logical.ts';
import type { SourceLocation } from '../../host/warnings.ts';
import { serializeTokens } from '../../syntax/tokens.ts';
import type { Declaration, Problem } from '../declarations.ts';
import type { PseudoElement, Styles } from '../styles.ts';
import { styleAttributeSource } from './matcher.ts';
import { LAYER, rank, type CascadedBlock } from './priority.ts';
import { PlacedRule } from './rules.ts';

/** One of the declarations that compete for a longhand. */
export interface TracedDeclaration {
  readonly property: string;
  /** As written, or the longhand's part of a shorthand. */
  readonly value: string;
  readonly important: boolean;
  readonly isValid: boolean;
  readonly origin: 'user-agent' | 'attribute' | 'author' | 'style-attribute';
  /** Its place on the scale of `LAYER`. */
  readonly layer: number;
  /** Nothing for a declaration that comes from an attribute. */
  readonly selector: string | undefined;
  readonly location: SourceLocation;
}

function originOf({ layer }: CascadedBlock): TracedDeclaration['origin'] {
  if (layer === LAYER.userAgent) return 'user-agent';
  if (layer === LAYER.hints) return 'attribute';
  return layer === LAYER.styleAttribute ? 'style-attribute' : 'author';
}

function problemsOf(block: CascadedBlock): readonly Problem[] {
  if (block instanceof PlacedRule) return block.rule.block.problems;
  return 'problems' in block ? (block.problems as readonly Problem[]) : [];
}

/**
 * The declarations that apply for some physical longhands or custom properties: from the strongest to the weakest, and
 * then those that were dropped as invalid.
 */
export function traceCascade(
  styles: Styles,
  element: Element,
  names: ReadonlySet<string>,
  pseudo?: PseudoElement,
): TracedDeclaration[] {
  const { document } = styles;
  const mode = flowMode((pseudo && styles.ofPseudo(element, pseudo)) || styles.of(element));
  const nameOf = ({ longhand }: Declaration): string => (longhand.physical?.(mode) ?? longhand).name;
  const blocks = styles.blocksOf(element, pseudo);
  const blockOf = new Map<Declaration, CascadedBlock>();
  for (const block of blocks) {
    for (const each of block.declarations) if (names.has(nameOf(each))) blockOf.set(each, block);
  }

  // Elements with equal attributes share one block, whose own source is the first of them.
  const locate = (block: CascadedBlock, offset: number): SourceLocation => {
    if (block instanceof PlacedRule) return block.source.locate(offset);
    if (block.layer === LAYER.hints) return document.locate(element);
    return styleAttributeSource(element, element.attributes.get('style')!, document).locate(offset);
  };
  const placeOf = (
    block: CascadedBlock,
    offset: number,
  ): Pick<TracedDeclaration, 'origin' | 'layer' | 'selector' | 'location'> => ({
    origin: originOf(block),
    layer: block.layer,
    selector: block instanceof PlacedRule ? serializeTokens(block.rule.prelude) : undefined,
    location: locate(block, offset),
  });

  const strongestFirst = new Set(rank(blocks).declarations.filter((each) => blockOf.has(each)));
  const traced = [...strongestFirst].map((declaration): TracedDeclaration => ({
    property: nameOf(declaration),
    value: typeof declaration.value === 'string' ? declaration.value : serializeTokens(declaration.tokens),
    important: declaration.important,
    isValid: true,
    ...placeOf(blockOf.get(declaration)!, declaration.offset),
  }));
  for (const block of new Set(blocks)) {
    for (const { dropped, offset } of problemsOf(block)) {
      if (!dropped || !names.has(dropped.name)) continue;
      const { name: property, value, important } = dropped;
      traced.push({ property, value: serializeTokens(value), important, isValid: false, ...placeOf(block, offset) });
    }
  }
  return traced;
}
