import type { Alternate, FontSetting } from '../../engine/host/fonts.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import type { DescriptorRule } from '../../engine/style/sheets/sheet.ts';
import { parseFamily } from '../../engine/style/values/font.ts';
import { NON_NEGATIVE, parseInteger } from '../../engine/syntax/numeric.ts';
import { parseDeclarations, parseRules } from '../../engine/syntax/rules.ts';
import { parseAll } from '../../engine/syntax/stream.ts';
import { DEFAULT_UNIT_CONTEXT } from '../../engine/syntax/units.ts';

/** The features for the numbers of a declaration. Nothing where there are too many numbers. */
type Meaning = (numbers: readonly number[]) => FontSetting[] | undefined;

function choiceIn(...tags: string[]): Meaning {
  return (numbers) => (numbers.length === 1 ? tags.map((tag) => ({ tag, value: numbers[0]! })) : undefined);
}

function numbered(prefix: string, number: number, value: number): FontSetting[] {
  return number >= 1 && number <= 99 ? [{ tag: prefix + String(number).padStart(2, '0'), value }] : [];
}

const MEANINGS = new Map<string, Meaning>([
  ['stylistic', choiceIn('salt')],
  ['swash', choiceIn('swsh', 'cswh')],
  ['ornaments', choiceIn('ornm')],
  ['annotation', choiceIn('nalt')],
  ['styleset', (numbers) => numbers.flatMap((number) => numbered('ss', number, 1))],
  ['character-variant', (numbers) => (numbers.length > 2 ? undefined : numbered('cv', numbers[0]!, numbers[1] ?? 1))],
]);

const keyOf = (kind: string, name: string): string => `${kind} ${name}`;

/** A page's `@font-feature-values` rules (CSS Fonts §6.9): the OpenType features that names stand for, by family. */
export class FeatureValues {
  private readonly rules: { families: ReadonlySet<string>; features: ReadonlyMap<string, FontSetting[]> }[] = [];

  add({ prelude, block, source, offset }: DescriptorRule, warn: (warning: Warning) => void): void {
    const complain = (message: string, at: number): void =>
      warn({ code: 'INVALID_VALUE', message, ...source.locate(at) });
    const families = parseAll(prelude, (stream) => stream.commaList(parseFamily));
    if (!families || families.some(({ isGeneric }) => isGeneric)) {
      return complain('@font-feature-values needs the names of font families, and none may be generic.', offset);
    }
    const features = new Map<string, FontSetting[]>();
    for (const { name: kind = '', block: declarations = [] } of parseRules(block)) {
      for (const { name, value, offset: at } of parseDeclarations(declarations)) {
        const numbers = parseAll(value, (stream) =>
          stream.repeat(() => parseInteger(stream, NON_NEGATIVE)?.(DEFAULT_UNIT_CONTEXT)),
        );
        const settings = numbers?.length ? MEANINGS.get(kind)?.(numbers) : undefined;
        // The names are case-sensitive, and a declaration's own has been put in lower case.
        const written = declarations.find((token) => token.offset === at)?.value ?? name;
        if (settings) features.set(keyOf(kind, written), settings);
        else complain(`${written} is invalid in @${kind} of @font-feature-values.`, at);
      }
    }
    this.rules.push({ families: new Set(families.map(({ name }) => name.toLowerCase())), features });
  }

  /** The last rule to define a name wins, and a name that none defines does nothing. */
  featuresOf(family: string, alternates: readonly Alternate[]): FontSetting[] {
    const rules = this.rules.filter(({ families }) => families.has(family.toLowerCase()));
    const keys = alternates.flatMap(({ kind, names }) => names.map((name) => keyOf(kind, name)));
    return keys.flatMap((key) => rules.findLast(({ features }) => features.has(key))?.features.get(key) ?? []);
  }
}
