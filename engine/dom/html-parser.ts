import { Parser, Tokenizer, type DefaultTreeAdapterMap } from 'parse5';

/** Characters that mean nothing to the tokenizer, nor to its count of lines. */
const PLAIN = /[ !#-%'-~]*/y;

/** Data URLs, path data and inline styles are most of many pages, and parse5 takes a step for each character. */
class SkippingTokenizer extends Tokenizer {
  protected override _stateAttributeValueDoubleQuoted(codePoint: number): void {
    super._stateAttributeValueDoubleQuoted(codePoint);
    const { preprocessor } = this;
    const start = (PLAIN.lastIndex = preprocessor.pos);
    if (PLAIN.test(preprocessor.html) && PLAIN.lastIndex > start && this.runEnd === start + 1) {
      preprocessor.pos = (this.runEnd = PLAIN.lastIndex) - 1;
    }
  }
}

/** parse5's parser, with the same results. */
export class HtmlParser extends Parser<DefaultTreeAdapterMap> {
  override tokenizer: Tokenizer = new SkippingTokenizer(this.options, this);
}
