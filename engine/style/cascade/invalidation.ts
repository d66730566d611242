import { splitOnSpaces } from '../../dom/attributes.ts';
import { reassignedBy, type Edit } from '../../dom/edits.ts';
import { isHtml, type Element } from '../../dom/nodes.ts';
import { isShadowRoot } from '../../dom/shadow.ts';
import { Memo } from '../../host/cache.ts';
import { Dependencies, REACH } from '../selectors/dependencies.ts';

/** An element is to be matched against the rules again; or it has changed in itself, and nothing of it is kept. */
export const MARK = { rematch: 1, changed: 2, rematchBelow: 4, changedBelow: 8 };

/** Only selectors and `attr()` read these. Others may act on all descendants, as `lang` and `cellpadding` do. */
const INERT_ATTRIBUTE = /^(?:class|id|style|data-.*|aria-.*)$/;

function classesIn(text: string | undefined): string[] {
  return splitOnSpaces(text).map((name) => `.${name}`);
}

/** The elements whose styles the edits so far can reach. */
export class Invalidation {
  readonly marks = new Map<Element, number>();
  /** So that many edits under one parent cost no more than one. */
  private readonly done = new Memo();

  constructor(private readonly dependencies: Dependencies) {}

  /** To be called before the edit is applied. */
  add(edit: Edit): void {
    // Which slots have changed is not tracked: nothing that the host shows is kept.
    for (const root of reassignedBy(edit)) this.mark(root.parent!, MARK.changed | MARK.changedBelow);
    if (edit.type === 'shadowRoot') return this.mark(edit.target, MARK.changed | MARK.changedBelow);
    if (edit.type === 'attributes') return this.addAttribute(edit.target, edit.name, edit.value);
    if (edit.type === 'characterData') return edit.target.parent && this.addContent(edit.target.parent);
    this.addChildren(edit.target);
    for (const child of edit.children) {
      if (child.parent === edit.target) continue;
      if (child.parent) this.addChildren(child.parent);
      if (child.kind !== 'element') continue;
      this.mark(child, MARK.changed | MARK.changedBelow);
      this.addAbout('position', child, edit.target);
    }
  }

  private addAttribute(element: Element, name: string, value: string | undefined): void {
    const old = element.attributes.get(name);
    const features = [`[${name.slice(name.indexOf(':') + 1)}]`];
    if (name === 'id') features.push(`#${old}`, `#${value}`);
    if (name === 'class') {
      const [before, after] = [classesIn(old), classesIn(value)];
      features.push(
        ...before.filter((each) => !after.includes(each)),
        ...after.filter((each) => !before.includes(each)),
      );
    }
    this.change(element);
    for (const feature of features) this.spread(element, this.dependencies.of(feature));
    if (INERT_ATTRIBUTE.test(name)) return;
    // An image takes its source from its siblings in a `<picture>`.
    this.mark(isHtml(element.parent, 'picture') ? element.parent! : element, MARK.changedBelow);
    this.addAbout('state', element);
  }

  private addChildren(parent: Element): void {
    this.addContent(parent);
    if (isHtml(parent, 'picture')) this.mark(parent, MARK.changedBelow);
    this.done.remember('position', parent, () => {
      for (const child of parent.children) if (child.kind === 'element') this.addAbout('position', child);
    });
  }

  private addContent(element: Element): void {
    this.change(isShadowRoot(element) ? element.parent! : element);
    this.addAbout('content', element);
  }

  private addAbout(kind: string, element: Element, parent = element.parent): void {
    for (const subject of ['*', element.name, ...classesIn(element.attributes.get('class'))]) {
      this.spread(element, this.dependencies.of(`${kind} ${subject}`), parent);
    }
  }

  /** Its ancestors are matched again too, since `dir=auto` reads what they hold. */
  private change(element: Element): void {
    this.mark(element, MARK.changed);
    for (let each = element.parent; each; each = each.parent) this.mark(each, MARK.rematch);
  }

  private spread(element: Element, reach: number | undefined, parent = element.parent): void {
    if (reach === undefined) return;
    const marks = MARK.rematch | (reach & REACH.descendants ? MARK.rematchBelow : 0);
    this.mark(element, marks);
    if (!parent) return;
    this.done.remember(reach, parent, () => {
      if (reach & REACH.siblings) {
        for (const each of parent.children) if (each.kind === 'element') this.mark(each, marks);
      }
      if (reach & REACH.ancestors) this.spread(parent, reach);
    });
  }

  private mark(element: Element, marks: number): void {
    this.marks.set(element, (this.marks.get(element) ?? 0) | marks);
  }
}
