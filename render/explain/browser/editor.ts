import { html } from './dom.ts';

/** A text area with line numbers, since the reasons speak of lines. Tab leaves it, as in any form. */
export class Editor {
  readonly element: HTMLElement;
  private readonly input = html('textarea', {
    'aria-label': 'Source',
    spellcheck: 'false',
    wrap: 'off',
    autocapitalize: 'off',
  });
  private readonly numbers = html('pre');
  private readonly mark = html('div', { class: 'mark', hidden: '' });

  constructor(onEdit: (text: string) => void) {
    const gutter = html('div', { class: 'gutter', 'aria-hidden': 'true' }, this.mark, this.numbers);
    this.element = html('div', { class: 'editor' }, gutter, this.input);
    this.input.addEventListener('scroll', () => (gutter.style.translate = `0 ${-this.input.scrollTop}px`));
    this.input.addEventListener('input', () => {
      this.numberLines();
      onEdit(this.input.value);
    });
  }

  show(text: string): void {
    this.input.value = text;
    this.numberLines();
  }

  /** Points out where the selected box comes from. */
  markLine(line: number | undefined): void {
    this.mark.hidden = line === undefined;
    this.mark.style.setProperty('--line', String(line ?? 0));
  }

  private numberLines(): void {
    this.numbers.textContent = this.input.value
      .split('\n')
      .map((_, index) => index + 1)
      .join('\n');
  }
}
