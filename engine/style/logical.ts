import type { FlowMode, LogicalSide } from '../geometry/logical.ts';
import type { Shorthand, ValueType } from './property.ts';
import { anyOrder, oneOrTwo, repeated } from './values/shorthands.ts';

// CSS Logical Properties: flow-relative names for the physical longhands, and their shorthands.

/** The name of the physical longhand that a logical one stands for. */
type Mapping = (mode: FlowMode) => string;

const AXES = ['block', 'inline'] as const;
const ENDS = ['start', 'end'] as const;
const BORDER_PARTS = ['width', 'style', 'color'];

/** Logical and physical patterns, where `*` stands for the side. */
const SIDED = [
  ['margin-*', 'margin-*'],
  ['padding-*', 'padding-*'],
  ['inset-*', '*'],
  ['scroll-margin-*', 'scroll-margin-*'],
  ['scroll-padding-*', 'scroll-padding-*'],
  ...BORDER_PARTS.map((part) => [`border-*-${part}`, `border-*-${part}`] as const),
] as const;

function logicalSide(axis: (typeof AXES)[number], end: (typeof ENDS)[number]): LogicalSide {
  return `${axis}${end === 'start' ? 'Start' : 'End'}`;
}

function mappings(): Map<string, Mapping> {
  const all = new Map<string, Mapping>();
  for (const axis of AXES) {
    const isAcross = (mode: FlowMode): boolean => mode.isHorizontal === (axis === 'inline');
    all.set(`overflow-${axis}`, (mode) => (isAcross(mode) ? 'overflow-x' : 'overflow-y'));
    for (const bound of ['', 'min-', 'max-', 'contain-intrinsic-']) {
      all.set(`${bound}${axis}-size`, (mode) => bound + (isAcross(mode) ? 'width' : 'height'));
    }
    for (const end of ENDS) {
      for (const [logical, physical] of SIDED) {
        all.set(logical.replace('*', `${axis}-${end}`), (mode) => physical.replace('*', mode[logicalSide(axis, end)]));
      }
    }
  }
  for (const blockEnd of ENDS) {
    for (const inlineEnd of ENDS) {
      const corner = (mode: FlowMode): string => {
        const [block, inline] = [mode[logicalSide('block', blockEnd)], mode[logicalSide('inline', inlineEnd)]];
        return mode.isHorizontal ? `${block}-${inline}` : `${inline}-${block}`;
      };
      all.set(`border-${blockEnd}-${inlineEnd}-radius`, (mode) => `border-${corner(mode)}-radius`);
      all.set(`corner-${blockEnd}-${inlineEnd}-shape`, (mode) => `corner-${corner(mode)}-shape`);
    }
  }
  return all;
}

export const LOGICAL_MAPPINGS: ReadonlyMap<string, Mapping> = mappings();

export const LOGICAL_ALIASES: Record<string, string> = Object.fromEntries([
  ...Object.entries({ before: 'block-start', after: 'block-end', start: 'inline-start', end: 'inline-end' }).flatMap(
    ([old, side]) => [
      ...['margin', 'padding', 'border'].map((box) => [`-webkit-${box}-${old}`, `${box}-${side}`]),
      ...BORDER_PARTS.map((part) => [`-webkit-border-${old}-${part}`, `border-${side}-${part}`]),
    ],
  ),
  ...['', 'min-', 'max-'].flatMap((bound) => [
    [`-webkit-${bound}logical-width`, `${bound}inline-size`],
    [`-webkit-${bound}logical-height`, `${bound}block-size`],
  ]),
]);

export function logicalShorthands(typeOf: (name: string) => ValueType<unknown>): Record<string, Shorthand> {
  const shorthands: Record<string, Shorthand> = {};
  for (const axis of AXES) {
    for (const [pattern] of SIDED) {
      const [start, end] = ENDS.map((each) => pattern.replace('*', `${axis}-${each}`));
      shorthands[pattern.replace('*', axis)] = oneOrTwo(start!, end!, typeOf(start!));
    }
    const borders = ENDS.map((end) => {
      const names = BORDER_PARTS.map((part) => `border-${axis}-${end}-${part}`);
      return anyOrder(Object.fromEntries(names.map((name) => [name, typeOf(name)])));
    });
    ENDS.forEach((end, index) => (shorthands[`border-${axis}-${end}`] = borders[index]!));
    shorthands[`border-${axis}`] = repeated(borders);
  }
  return shorthands;
}
