/** What puts a box somewhere else than flow, insets and transform functions would. */
import type { Box } from '../../../engine/layout/box.ts';
import { hasAnchorFunction } from '../../../engine/style/anchors/functions.ts';
import { ANCHORED_LENGTHS } from '../../../engine/style/anchors/position-values.ts';
import { fallbackKey } from '../../../engine/style/properties/anchors.ts';
import type { Entries, Entry } from '../entries.ts';
import type { Reason } from '../format.ts';
import type { Geometry } from '../geometry.ts';
import { computedText } from './causes.ts';
import { SECTIONS } from './sections.ts';

function placement(text: string, section: string, box?: number): Reason {
  return { topic: 'placement', text, section, box };
}

export function motionPathReason({ style }: Entry, { transform }: Geometry): Reason | undefined {
  if (!transform || style.offsetPath === 'none') return undefined;
  const [distance, rotate] = ['offset-distance', 'offset-rotate'].map((name) => computedText(style, name));
  const text = `It is moved ${distance} along its offset-path, and turned by offset-rotate: ${rotate}. That matrix comes after translate, rotate and scale, and before transform.`;
  return placement(text, SECTIONS.motionPath);
}

export function anchorReasons({ box, style }: Entry, entries: Entries): Reason[] {
  const anchoring = box?.fragment.anchoring;
  if (!anchoring) return [];
  const { anchor, fallback } = anchoring;
  const reasons: Reason[] = [];
  if (anchor) {
    const { id, label } = entryOf(anchor.box, entries);
    reasons.push(placement(`Its default anchor is ${label}.`, SECTIONS.anchors, id));
  } else if (style.positionAnchor.startsWith('--')) {
    const text = `It has no default anchor: no box named ${style.positionAnchor} is in its containing block and scope, and laid out before it.`;
    reasons.push(placement(text, SECTIONS.anchors));
  } else if (style.positionArea !== 'none') {
    reasons.push(
      placement('Its position-area has no effect, because it has no default anchor.', SECTIONS.positionArea),
    );
  } else if (ANCHORED_LENGTHS.some((key) => hasAnchorFunction(style[key]))) {
    const text = 'It has no default anchor, so each of its anchor functions needs the name of one.';
    reasons.push(placement(text, SECTIONS.anchors));
  }
  if (fallback) {
    const cause =
      style.positionTryOrder === 'normal'
        ? 'is the first that fits'
        : `fits with the ${style.positionTryOrder.replaceAll('-', ' ')}`;
    const text = `It takes the fallback ${fallbackKey(fallback)}, which ${cause}. Its values stand in for those that won the cascade.`;
    reasons.push(placement(text, SECTIONS.positionFallback));
  }
  return reasons;
}

/** The first fragment of an element's or a pseudo-element's box. */
function entryOf({ element, pseudo }: Box, entries: Entries): Entry {
  return (element && entries.ofElement(element).find((entry) => entry.pseudo === pseudo)) ?? entries.all[0]!;
}
