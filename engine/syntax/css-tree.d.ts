// The tokenizer alone loads in a tenth of the time of the whole package, but has no types of its own.
declare module 'css-tree/tokenizer' {
  export function tokenize(source: string, onToken: (type: number, start: number, end: number) => void): void;
  export const tokenTypes: typeof import('css-tree').tokenTypes;
}

declare module 'css-tree/utils' {
  export const ident: typeof import('css-tree').ident;
  export const string: typeof import('css-tree').string;
  export const url: typeof import('css-tree').url;
}
