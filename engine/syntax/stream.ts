import { isDelim, type Token, type TokenType } from './tokens.ts';

/** Reads from the front of a stream, and gives nothing where the tokens do not match. */
export type Parser<T> = (stream: TokenStream) => T | undefined;

/** A cursor over component values. Each method consumes nothing when it fails. */
export class TokenStream {
  private position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get isDone(): boolean {
    return this.position >= this.tokens.length;
  }

  peek(): Token | undefined {
    return this.tokens[this.position];
  }

  next(): Token | undefined {
    return this.isDone ? undefined : this.tokens[this.position++];
  }

  /** The next token, if it is of this type. */
  take(type: TokenType): Token | undefined {
    return this.peek()?.type === type ? this.next() : undefined;
  }

  /** All that is left. */
  rest(): readonly Token[] {
    const rest = this.tokens.slice(this.position);
    this.position = this.tokens.length;
    return rest;
  }

  /** One of the given lower-case keywords. */
  keyword<const K extends string>(...keywords: readonly K[]): K | undefined {
    const token = this.peek();
    const found = token?.type === 'ident' ? keywords[keywords.indexOf(token.keyword as K)] : undefined;
    if (found !== undefined) this.position++;
    return found;
  }

  delim(character: string): boolean {
    if (!isDelim(this.peek(), character)) return false;
    this.position++;
    return true;
  }

  /** A function with one of the given lower-case names. */
  function(...names: readonly string[]): Token | undefined {
    const token = this.peek();
    return token?.type === 'function' && names.includes(token.keyword) ? this.next() : undefined;
  }

  /** Runs a parser, and rewinds if it fails. */
  attempt<T>(parse: Parser<T>): T | undefined {
    const start = this.position;
    const result = parse(this);
    if (result === undefined) this.position = start;
    return result;
  }

  /** The tokens that a parser accepts: how a shorthand finds the part for a longhand. */
  capture(parse: Parser<unknown>): readonly Token[] | undefined {
    const start = this.position;
    return this.attempt(parse) === undefined ? undefined : this.tokens.slice(start, this.position);
  }

  /** As many matches as there are, up to `most`. */
  repeat<T>(parse: Parser<T>, most: number = Infinity): T[] {
    const results: T[] = [];
    while (!this.isDone && results.length < most) {
      const result = this.attempt(parse);
      if (result === undefined) break;
      results.push(result);
    }
    return results;
  }

  /** One or more matches, with commas between them. */
  commaList<T>(parse: Parser<T>): T[] | undefined {
    return this.attempt(() => {
      const results: T[] = [];
      do {
        const result = parse(this);
        if (result === undefined) return undefined;
        results.push(result);
      } while (this.delim(','));
      return results;
    });
  }
}

/** Succeeds only where the parser uses up the tokens. */
export function parseAll<T>(tokens: readonly Token[], parse: Parser<T>): T | undefined {
  const stream = new TokenStream(tokens);
  const result = parse(stream);
  return stream.isDone ? result : undefined;
}
