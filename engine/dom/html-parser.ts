import { Parser, Token, Tokenizer, type DefaultTreeAdapterMap } from 'parse5';

/** Characters that mean nothing to the tokenizer, nor to its count of lines: in a quoted value, and in text. */
const PLAIN_VALUE = /[ !#-%'-~]*/y;
const PLAIN_TEXT = /[ -%'-;=-~]*/y;
/** The insertion mode of HTML §13.2.6.4.7, which parse5 does not export. There a space after a letter is like a letter. */
const IN_BODY = 6;

/** Text, data URLs and inline styles are most of many pages, and parse5 takes a step for each character. */
class SkippingTokenizer extends Tokenizer {
  protected override _stateAttributeValueDoubleQuoted(codePoint: number): void {
    super._stateAttributeValueDoubleQuoted(codePoint);
    this.skip(PLAIN_VALUE);
  }

  protected override _stateData(codePoint: number): void {
    super._stateData(codePoint);
    const isInWord = this.currentCharacterToken?.type === Token.TokenType.CHARACTER;
    if (isInWord && ((this.handler as HtmlParser).insertionMode as number) === IN_BODY) this.skip(PLAIN_TEXT);
  }

  /** Takes in the rest of a stretch of plain characters whose first has just been taken in. */
  private skip(plain: RegExp): void {
    const { preprocessor } = this;
    const start = (plain.lastIndex = preprocessor.pos);
    if (plain.test(preprocessor.html) && plain.lastIndex > start && this.runEnd === start + 1) {
      preprocessor.pos = (this.runEnd = plain.lastIndex) - 1;
    }
  }
}

/** parse5's parser, with the same results. */
export class HtmlParser extends Parser<DefaultTreeAdapterMap> {
  override tokenizer: Tokenizer = new SkippingTokenizer(this.options, this);
}
