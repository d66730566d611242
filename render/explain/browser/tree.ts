import { fill, html, setAttributes, type Child } from './dom.ts';

/** Rows come in tree order. */
export interface TreeRow {
  readonly id: number;
  readonly depth: number;
  readonly content: () => Child[];
}

/** In px, as in the style sheet. */
const ROW_HEIGHT = 24;
const INDENT = 12;
/** Rows that lie deeper than this are indented no further. */
const DEEPEST = 14;
const SPARE_ROWS = 8;

/** A tree that holds only the rows in sight, so that its size does not matter. The keys are those of ARIA's pattern. */
export class Tree {
  readonly element: HTMLElement;
  private readonly list = html('div', { class: 'rows', role: 'none' });
  private readonly onSelect: (id: number) => void;
  private readonly collapsed = new Set<number>();
  private rows: readonly TreeRow[] = [];
  /** The indices of the rows that no collapsed row hides. */
  private visible: number[] = [];
  private current = -1;

  constructor(id: string, name: string, onSelect: (id: number) => void) {
    this.onSelect = onSelect;
    this.element = html('div', { id, class: 'tree', role: 'tree', 'aria-label': name, tabindex: 0 }, this.list);
    this.element.addEventListener('scroll', () => this.draw());
    this.element.addEventListener('keydown', (event) => this.press(event));
    // Rows are replaced as the tree scrolls or plays, so a press and its release may not meet the same one.
    this.element.addEventListener('pointerdown', ({ target }) => this.point(target as Element));
    this.element.addEventListener('click', ({ target, detail }) => detail === 0 && this.point(target as Element));
    new ResizeObserver(() => {
      this.scrollToCurrent();
      this.draw();
    }).observe(this.element);
  }

  show(rows: readonly TreeRow[], selected: number): void {
    const hasMoved = this.rows[this.current]?.id !== selected;
    this.rows = rows;
    this.current = rows.findIndex(({ id }) => id === selected);
    for (let above = this.parentOf(this.current); above >= 0; above = this.parentOf(above)) {
      this.collapsed.delete(rows[above]!.id);
    }
    this.layOut();
    if (hasMoved) this.scrollToCurrent();
    this.draw();
  }

  private parentOf(index: number): number {
    const depth = this.rows[index]?.depth ?? 0;
    while (index >= 0 && this.rows[index]!.depth >= depth) index--;
    return index;
  }

  /** Nothing for a leaf. */
  private isExpanded(index: number): boolean | undefined {
    const { id, depth } = this.rows[index]!;
    return (this.rows[index + 1]?.depth ?? 0) > depth ? !this.collapsed.has(id) : undefined;
  }

  private layOut(): void {
    let hiddenBelow = Infinity;
    this.visible = [];
    this.rows.forEach(({ id, depth }, index) => {
      if (depth > hiddenBelow) return;
      hiddenBelow = this.collapsed.has(id) ? depth : Infinity;
      this.visible.push(index);
    });
    this.list.style.height = `${this.visible.length * ROW_HEIGHT}px`;
  }

  private scrollToCurrent(): void {
    const top = this.visible.indexOf(this.current) * ROW_HEIGHT;
    const { scrollTop, clientHeight } = this.element;
    if (top < scrollTop || top + ROW_HEIGHT > scrollTop + clientHeight) this.element.scrollTop = top - clientHeight / 2;
  }

  private draw(): void {
    const { scrollTop, clientHeight, id } = this.element;
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const inSight = this.visible.slice(first, Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    fill(this.list, ...inSight.map((index, offset) => this.drawRow(index, first + offset)));
    setAttributes(this.element, {
      'aria-activedescendant': inSight.includes(this.current) ? `${id}-${this.current}` : undefined,
    });
  }

  private drawRow(index: number, position: number): HTMLElement {
    const { depth, content } = this.rows[index]!;
    const attributes = {
      id: `${this.element.id}-${index}`,
      role: 'treeitem',
      'data-index': index,
      'aria-level': depth + 1,
      'aria-selected': String(index === this.current),
      'aria-expanded': this.isExpanded(index)?.toString(),
    };
    const row = html('div', attributes, html('span', { class: 'twisty' }), ...content());
    row.style.top = `${position * ROW_HEIGHT}px`;
    row.style.paddingLeft = `${4 + Math.min(depth, DEEPEST) * INDENT}px`;
    return row;
  }

  private point(target: Element): void {
    const index = Number(target.closest<HTMLElement>('[data-index]')?.dataset['index']);
    if (target.matches('[aria-expanded] > .twisty')) this.toggle(index);
    else this.choose(index);
  }

  private press(event: KeyboardEvent): void {
    const { current, visible } = this;
    const move = (rows: number): void =>
      this.choose(visible[Math.max(0, Math.min(visible.length - 1, visible.indexOf(current) + rows))]!);
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT);
    const actions: Record<string, () => void> = {
      ArrowDown: () => move(1),
      ArrowUp: () => move(-1),
      PageDown: () => move(page),
      PageUp: () => move(-page),
      Home: () => move(-Infinity),
      End: () => move(Infinity),
      ArrowLeft: () => (this.isExpanded(current) ? this.toggle(current) : this.choose(this.parentOf(current))),
      ArrowRight: () =>
        this.isExpanded(current) === false ? this.toggle(current) : this.isExpanded(current) && move(1),
    };
    if (!Object.hasOwn(actions, event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    actions[event.key]!();
  }

  private toggle(index: number): void {
    const { id } = this.rows[index]!;
    if (!this.collapsed.delete(id)) this.collapsed.add(id);
    this.layOut();
    if (this.visible.includes(this.current)) this.draw();
    else this.choose(index);
  }

  private choose(index: number): void {
    const row = this.rows[index];
    if (row) this.onSelect(row.id);
  }
}
