import type { Element } from '../../dom/nodes.ts';
import { flowMode } from '../../geometry/logical.ts';
import { Memo } from '../../host/cache.ts';
import { parseNumber } from '../../syntax/numeric.ts';
import { parseAll } from '../../syntax/stream.ts';
import type { Token } from '../../syntax/tokens.ts';
import type { Siblings } from '../../syntax/units.ts';
import { adjust, inlinified, isRubyDisplay } from '../adjust.ts';
import { createStyle, defaultValues, type ComputedStyle } from '../computed-style.ts';
import { excerpt, type Declaration, type ParsedValue, type PendingValue } from '../declarations.ts';
import { INDEX_OF } from '../derived.ts';
import { settleFont } from '../font.ts';
import { settleOrigins } from '../origin-parts.ts';
import { LONGHAND, LONGHANDS, type Longhand } from '../table.ts';
import type { CustomProperties } from '../variables/custom-properties.ts';
import { callFunction } from '../variables/functions.ts';
import { declaredVariables, VariableResolver, type AttributeReader } from '../variables/resolver.ts';
import { isCustomPropertyName, type Substitutes } from '../variables/substitution.ts';
import { settleZoom } from '../zoom.ts';
import { ElementContext, type StyleEnvironment } from './element-context.ts';
import { LAYER, rank, revertedTo, revertedWith, type CascadedBlock, type Ranking } from './priority.ts';

/** Where a style stands in the tree. */
export interface Situation {
  readonly parent: ComputedStyle;
  readonly mustBeBlock: boolean;
  readonly nearestContainer: Element | undefined;
  readonly siblings: () => Siblings;
  readonly readAttribute: AttributeReader;
  /** The parent's value, for `inherit`. */
  readonly readParent: (longhand: Longhand) => unknown;
}

/** Longhands are computed in phases, since some are computed from others. */
const PHASE = { font: 0, text: 1, rest: 2 };

const PHASES = LONGHANDS.map(({ traits }) => {
  if (traits.includes('computed-second')) return PHASE.text;
  return traits.includes('computed-first') ? PHASE.font : PHASE.rest;
});

const ENDS_NATIVE_LOOK = LONGHANDS.map(({ traits }) => traits.includes('ends-native-look'));

const UNSET: ParsedValue = { value: 'unset', tokens: [] };
const DECIDED = -1;

/** `calc(-1 * var(--gap))` with a gap of 0 is no length. Frameworks write it, and the initial 0 is what they mean. */
function isBareZero(tokens: readonly Token[], context: ElementContext): boolean {
  return parseAll(tokens, parseNumber)?.(context) === 0;
}

class Computation implements Substitutes {
  readonly limits: Substitutes['limits'];
  readonly memo: Memo;
  private readonly context: ElementContext;
  private readonly values: unknown[];
  private style: ComputedStyle;
  private reverted: readonly Declaration[] | undefined;
  private fontSizeTokens: readonly Token[] | undefined;

  constructor(
    private readonly ranking: Ranking,
    private readonly situation: Situation,
    environment: StyleEnvironment,
  ) {
    this.limits = environment.host.settings.limits;
    this.memo = environment.memo;
    this.context = new ElementContext(situation.parent, environment, situation.nearestContainer);
    this.context.siblings = situation.siblings;
    this.values = defaultValues(situation.parent);
    this.style = situation.parent;
  }

  run(): ComputedStyle {
    const { context, values } = this;
    const { parent, mustBeBlock } = this.situation;
    const variables = declaredVariables(this.ranking);
    this.style = createStyle(values, this.customProperties(variables));
    context.environment.ceilings.fill(2 ** 31 - 1);

    this.apply(PHASE.font);
    settleFont(this.style, values, parent, this.fontSizeTokens);
    settleZoom(this.style, values);
    context.fontStyle = this.style;
    // A registered length may be in ems, which were the parent's until now.
    if (variables && parent.customProperties.registry.size > 0 && this.style.fontSize !== parent.fontSize) {
      this.style = createStyle(values, this.customProperties(variables));
    }
    this.apply(PHASE.text);
    context.textStyle = this.style;
    this.apply(PHASE.rest);
    settleOrigins(values, this.ranking.declarations);
    adjust(this.style, values, mustBeBlock);
    if (isRubyDisplay(parent.display)) values[LONGHAND.display.index] = inlinified(this.style);
    // CSS Writing Modes §3.2: an inline box cannot run across its line.
    if (this.style.display === 'inline' && this.style.writingMode !== parent.writingMode) {
      values[LONGHAND.display.index] = 'inline-block';
    }
    return this.style;
  }

  lookUp(name: string): readonly Token[] | string | undefined {
    return isCustomPropertyName(name) ? this.style.customProperties.get(name) : this.situation.readAttribute(name);
  }

  call(token: Token): readonly Token[] | undefined {
    return callFunction(token, this, this.context);
  }

  private customProperties(declared: ReadonlyMap<string, Declaration> | undefined): CustomProperties {
    const { parent, readAttribute } = this.situation;
    if (!declared) return parent.customProperties.inheritable;
    return new VariableResolver(declared, parent.customProperties, this.context, readAttribute).resolveAll();
  }

  /** Computes the winning declaration of each longhand of a phase. The losers cost nothing more. */
  private apply(phase: number): void {
    const { declarations, layers } = this.ranking;
    const { ceilings } = this.context.environment;
    for (let position = 0; position < declarations.length; position++) {
      const declaration = declarations[position]!;
      const declared = declaration.longhand;
      if (declared.isCustom || PHASES[declared.index] !== phase) continue;
      const longhand = declared.physical?.(flowMode(this.style)) ?? declared;
      if (layers[position]! >= ceilings[longhand.index]! || this.reverted?.includes(declaration)) continue;
      const { value, tokens } =
        typeof declaration.value === 'object'
          ? this.substitute(declaration, declaration.value)
          : (declaration as ParsedValue);
      if (value === 'revert-rule') {
        this.reverted = [...(this.reverted ?? []), ...revertedWith(declaration, this.ranking)];
        continue;
      }
      if (value === 'revert' || value === 'revert-layer') {
        ceilings[longhand.index] = revertedTo(value, layers[position]!);
        continue;
      }
      ceilings[longhand.index] = DECIDED;
      this.context.environment.declared[longhand.index] = 1;

      if (ENDS_NATIVE_LOOK[longhand.index] && layers[position]! > LAYER.hints) {
        this.values[INDEX_OF.hasAuthorLook] = true;
      }
      if (longhand === LONGHAND.fontSize) this.fontSizeTokens = value === 'unset' ? undefined : tokens;
      this.context.baseUrl = declaration.source.baseUrl;
      this.values[longhand.index] = typeof value === 'function' ? value(this.context) : this.defaulted(longhand, value);
    }
  }

  private defaulted(longhand: Longhand, keyword: 'initial' | 'inherit' | 'unset'): unknown {
    const inherits = keyword === 'inherit' || (keyword === 'unset' && longhand.isInherited);
    return inherits ? this.situation.readParent(longhand) : longhand.initial;
  }

  /** Pages rely on an unset variable to turn a declaration off, so only a value that fails to parse gets a warning. */
  private substitute({ source, offset }: Declaration, { name, template, part }: PendingValue): ParsedValue {
    const { tokens, result } = template.resolve(this);
    if (!result && tokens?.length && !isBareZero(tokens, this.context)) {
      const message = `${name}: ${excerpt(tokens)} is invalid or not supported.`;
      this.context.environment.host.warn({ code: 'INVALID_VALUE', message, ...source.locate(offset) });
    }
    return result?.[part] ?? UNSET;
  }
}

/** From the blocks that apply to an element, in the order of their normal declarations, to its computed values. */
export function computeStyle(
  blocks: readonly CascadedBlock[],
  situation: Situation,
  environment: StyleEnvironment,
): ComputedStyle {
  return new Computation(rank(blocks), situation, environment).run();
}
