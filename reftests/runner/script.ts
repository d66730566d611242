import { elementsIn, isHtml, isSvg, textContent, type Element } from '../../engine/dom/nodes.ts';

const WAITING_CLASSES = ['reftest-wait', 'test-wait'];
const PRINTING_CLASSES = ['reftest-paged', 'reftest-print'];
/** A `<script>` of any other type is a block of data. */
const SCRIPT_TYPE = /^\s*(module|(text|application)\/(x-)?(java|ecma|j|live)script.*)?\s*$/i;
/** The events that happen with nobody at the keyboard. */
const UNPROMPTED_HANDLER =
  /^on(load.*|error|pageshow|begin|end|repeat|toggle|focus(in)?|scroll|resize|canplay.*|animation.+|transition.+)$/;

const classesOf = (root: Element): string[] => root.attributes.get('class')?.split(/\s+/) ?? [];

export function isPaged(root: Element): boolean {
  return classesOf(root).some((name) => PRINTING_CLASSES.includes(name));
}

/** The class by which a page says that it is not ready to be drawn. */
export function waitingClassOf(root: Element): string | undefined {
  return classesOf(root).find((name) => WAITING_CLASSES.includes(name));
}

/** Why a picture of this page as it was parsed would not be the one that its author meant, if it would not. */
export function needOfScript(root: Element): string | undefined {
  const waiting = waitingClassOf(root);
  if (waiting) return `needs script: it has the class ${waiting}`;
  for (const element of elementsIn(root)) {
    if (isScript(element)) return 'needs script: it has a <script>';
    for (const name of element.attributes.keys()) {
      if (UNPROMPTED_HANDLER.test(name)) return `needs script: it has an ${name} attribute`;
    }
  }
  return undefined;
}

function isScript(element: Element): boolean {
  if (!isHtml(element, 'script') && !isSvg(element, 'script')) return false;
  const { attributes } = element;
  const hasCode = ['src', 'href', 'xlink:href'].some((name) => attributes.has(name)) || /\S/.test(textContent(element));
  return hasCode && SCRIPT_TYPE.test(attributes.get('type') ?? '');
}
