import { linked } from '../reasons/sections.ts';
import { html } from './dom.ts';

/** A section of a specification, as a link to it. */
export function citation(section: string): HTMLElement {
  return html('cite', {}, html('a', { href: linked({ section }).url, target: '_blank', rel: 'noreferrer' }, section));
}
