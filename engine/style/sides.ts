import type { ComputedStyle } from './computed-style.ts';

function keysOf<const Name extends string>(name: Name) {
  return {
    margin: `margin${name}`,
    padding: `padding${name}`,
    borderWidth: `border${name}Width`,
    borderStyle: `border${name}Style`,
    borderColor: `border${name}Color`,
  } as const;
}

/** For each physical side, the keys of its longhands in a computed style. */
export const SIDE_KEYS = { top: keysOf('Top'), right: keysOf('Right'), bottom: keysOf('Bottom'), left: keysOf('Left') };

export function hasRadii(style: ComputedStyle): boolean {
  return (
    style.borderTopLeftRadius.x !== 0 ||
    style.borderTopRightRadius.x !== 0 ||
    style.borderBottomRightRadius.x !== 0 ||
    style.borderBottomLeftRadius.x !== 0
  );
}
