import { IGNORED_PROPERTIES } from '../../engine/style/ignored.ts';
import { LACKING, UNSTYLED_PARTS } from '../../engine/style/shortfalls.ts';
import { ALIASES, LOGICAL_LONGHANDS, LONGHANDS, SHORTHANDS } from '../../engine/style/table.ts';

function section(title: string, names: Iterable<string>): string {
  const sorted = [...names].sort().map((name) => `\`${name}\``);
  return `## ${title}\n\n${sorted.join(',\n')}\n`;
}

/** The text of docs/css-properties.md. `npm run docs:css` writes it. */
export function propertyList(): string {
  const namesWhere = (isInherited: boolean): string[] =>
    LONGHANDS.filter((longhand) => longhand.isInherited === isInherited).map(({ name }) => name);
  return [
    '# CSS properties\n',
    'Generated from the property table by `npm run docs:css`. [CSS support](css.md) has the rest of the language.\n',
    '## Accepted without their whole effect\n',
    'These give an `EFFECT_APPROXIMATED` warning where it matters.\n',
    ...LACKING.map(({ name, type }) => `- \`${name}\` ${type.shortfall!.text}.`),
    `- These parts of controls cannot be styled: ${[...new Set([...UNSTYLED_PARTS.values()].flat())].map((part) => `\`::${part}\``).join(', ')}.\n`,
    section('Inherited longhands', namesWhere(true)),
    section('Other longhands', namesWhere(false)),
    section(
      'Logical longhands',
      LOGICAL_LONGHANDS.map(({ name }) => name),
    ),
    section('Shorthands', SHORTHANDS.keys()),
    section('Aliases', ALIASES.keys()),
    section(
      'Accepted in silence, since they cannot change a still picture',
      IGNORED_PROPERTIES.filter((name) => !LONGHANDS.some((each) => each.name === name)),
    ),
  ].join('\n');
}
