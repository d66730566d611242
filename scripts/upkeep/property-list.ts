import { IGNORED_PROPERTIES } from '../../engine/style/ignored.ts';
import { ALIASES, LOGICAL_LONGHANDS, LONGHANDS, SHORTHANDS } from '../../engine/style/table.ts';

/** Entries of the table that the cascade derives, and no declaration sets. */
const INTERNAL_KEYS = ['fontSizeOrigin', 'isInTrackLayout', 'wasInlineLevel'];

function section(title: string, names: Iterable<string>): string {
  const sorted = [...names].sort().map((name) => `\`${name}\``);
  return `## ${title}\n\n${sorted.join(',\n')}\n`;
}

/** The text of docs/css-properties.md. `npm run docs:css` writes it. */
export function propertyList(): string {
  const longhands = LONGHANDS.filter(({ key }) => !INTERNAL_KEYS.includes(key));
  const namesWhere = (isInherited: boolean): string[] =>
    longhands.filter((longhand) => longhand.isInherited === isInherited).map(({ name }) => name);
  return [
    '# CSS properties\n',
    'Generated from the property table by `npm run docs:css`. [CSS support](css.md) has the rest of the language.\n',
    section('Inherited longhands', namesWhere(true)),
    section('Other longhands', namesWhere(false)),
    section(
      'Logical longhands',
      LOGICAL_LONGHANDS.map(({ name }) => name),
    ),
    section('Shorthands', SHORTHANDS.keys()),
    section('Aliases', ALIASES.keys()),
    section(
      'Accepted without effect',
      IGNORED_PROPERTIES.filter((name) => !longhands.some((each) => each.name === name)),
    ),
  ].join('\n');
}
