import { isShadowRoot } from '../../dom/shadow.ts';
import { parseAll, TokenStream } from '../../syntax/stream.ts';
import { asciiLowerCase, isDelim, someToken, splitTokens, type Token } from '../../syntax/tokens.ts';
import { ATTRIBUTE_OPERATORS, attributeTest } from './attributes.ts';
import { matchesAny, matchesRelative } from './match.ts';
import { BY_TYPE, nthTest, parseProgression, type Grouping } from './nth.ts';
import { parseCrossing, parseHost } from './parse-shadow.ts';
import { directionTest, languageTest, NEVER, PSEUDO_CLASSES } from './pseudo-classes.ts';
import { LEGACY_PSEUDO_ELEMENTS, pseudoElementName } from './pseudo-elements.ts';
import {
  createCompound,
  SPECIFICITY,
  type Combinator,
  type Compound,
  type Crossing,
  type Selector,
  type Test,
  type WeightedTest,
} from './selector.ts';

export interface SelectorScope {
  readonly isQuirks: boolean;
  /** By prefix. The default namespace has the empty one. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** What `&` stands for, in a nested rule. */
  readonly parent?: readonly Selector[];
  /** What `:scope` stands for, in `@scope`. */
  readonly roots?: readonly Selector[];
  readonly isInHas?: boolean;
}

/** Matching recurses once for each compound, so a longer selector is refused. */
const MOST_COMPOUNDS = 256;

/** The next token, unless white space comes first. */
function nextAdjacent(stream: TokenStream): Token | undefined {
  return stream.peek()?.spaceBefore ? undefined : stream.next();
}

function isName(token: Token | undefined): boolean {
  return token?.type === 'ident' || isDelim(token, '*');
}

function nameOf(token: Token | undefined): string | undefined {
  return token?.type === 'ident' ? token.value : undefined;
}

/** `[prefix? |]? name`, where a name of `undefined` is `*`, as is a namespace of `undefined`. */
function parseQualifiedName(
  stream: TokenStream,
  scope: SelectorScope,
  defaultNamespace: string | undefined,
): { namespace: string | undefined; name: string | undefined } | undefined {
  const first = stream.peek();
  if (!isName(first) && !isDelim(first, '|')) return undefined;
  const prefixed = stream.attempt(() => {
    const prefix = isName(first) ? stream.next() : undefined;
    const bar = prefix ? nextAdjacent(stream) : stream.next();
    const name = isDelim(bar, '|') ? nextAdjacent(stream) : undefined;
    if (!isName(name) || (prefix?.type === 'ident' && !scope.namespaces.has(prefix.value))) return undefined;
    if (!prefix) return { namespace: '', name: nameOf(name) };
    const namespace = prefix.type === 'ident' ? scope.namespaces.get(prefix.value) : undefined;
    return { namespace, name: nameOf(name) };
  });
  return prefixed ?? (isName(first) ? { namespace: defaultNamespace, name: nameOf(stream.next()) } : undefined);
}

function addAttribute(tokens: readonly Token[], compound: Compound, scope: SelectorScope): boolean {
  const stream = new TokenStream(tokens);
  const { namespace, name } = parseQualifiedName(stream, scope, '') ?? {};
  let operator = stream.next()?.text ?? '';
  if (operator && operator !== '=') operator += nextAdjacent(stream)?.text;
  const action = ATTRIBUTE_OPERATORS.get(operator);
  const value = operator ? stream.next() : undefined;
  const flag = stream.keyword('i', 's');
  if (name === undefined || !action || !stream.isDone) return false;
  if (operator && value?.type !== 'ident' && value?.type !== 'string') return false;
  const ignoreCase = flag ? flag === 'i' : null;
  compound.tests.push(attributeTest({ namespace, name, action, value: value?.value ?? '', ignoreCase }));
  compound.inputs.push(`[${asciiLowerCase(name)}]`);
  if (namespace === '') compound.attribute = asciiLowerCase(name);
  return true;
}

function highestSpecificity(selectors: readonly Selector[]): number {
  return selectors.reduce((highest, selector) => Math.max(highest, selector.specificity), 0);
}

function anyOf(selectors: readonly Selector[]): WeightedTest {
  const test: Test = (element, context) => matchesAny(selectors, element, context);
  return { test, specificity: highestSpecificity(selectors), input: { on: 'self', selectors } };
}

/** Rules nested n deep may hold 2^n paths through their parents, so each parent's answer is remembered. */
function nestingSelector({ parent }: SelectorScope): WeightedTest {
  if (!parent) return { test: PSEUDO_CLASSES.get('scope')!, specificity: 0, input: ':scope' };
  const test: Test = (element, context) =>
    context.remember(parent, element, () => matchesAny(parent, element, context));
  return { test, specificity: highestSpecificity(parent), input: { on: 'self', selectors: parent } };
}

/** The selectors inside a pseudo-class, with a gap for each invalid one. */
function parseArguments(tokens: readonly Token[], scope: SelectorScope, isRelative = false): (Selector | undefined)[] {
  return splitTokens(tokens).map((part) => {
    const selector = parseComplex(part, scope, { isRelative, isArgument: true });
    return selector?.pseudo ? undefined : selector;
  });
}

function allValid(selectors: (Selector | undefined)[]): Selector[] | undefined {
  return selectors.every((selector) => selector !== undefined) ? selectors : undefined;
}

function parseNth({ keyword: name, children }: Token, scope: SelectorScope): WeightedTest | undefined {
  const isOfType = name.endsWith('type');
  const of = isOfType ? -1 : children.findIndex((token) => token.type === 'ident' && token.keyword === 'of');
  const progression = parseProgression(of < 0 ? children : children.slice(0, of));
  const filter = of < 0 ? [] : allValid(parseArguments(children.slice(of + 1), scope));
  if (!progression || !filter) return undefined;
  const byFilter: Grouping = (element, context) => (matchesAny(filter, element, context) ? '' : undefined);
  const grouping = isOfType ? BY_TYPE : undefined;
  const test = nthTest(progression, name.includes('last'), of < 0 ? grouping : byFilter);
  return {
    test,
    specificity: SPECIFICITY.class + highestSpecificity(filter),
    input: { on: 'siblings', selectors: filter },
  };
}

function parseCompoundArgument(tokens: readonly Token[], scope: SelectorScope): Selector | undefined {
  const [selector, ...others] = parseArguments(tokens, scope);
  return others.length === 0 && selector?.compounds.length === 1 ? selector : undefined;
}

function parseLanguageRange(stream: TokenStream): string | undefined {
  const token = stream.next();
  return token?.type === 'ident' || token?.type === 'string' ? asciiLowerCase(token.value) : undefined;
}

function parsePseudoClass(token: Token, scope: SelectorScope): WeightedTest | undefined {
  const { keyword: name, children } = token;
  const plain = (test: Test | undefined): WeightedTest | undefined =>
    test && { test, specificity: SPECIFICITY.class, input: `:${name}` };
  if (token.type === 'ident' && name === 'scope' && scope.roots) {
    return { ...anyOf(scope.roots), specificity: SPECIFICITY.class };
  }
  if (token.type === 'ident' && name === 'host') return plain(isShadowRoot);
  if (token.type === 'ident') return plain(PSEUDO_CLASSES.get(name));
  if (token.type !== 'function') return undefined;
  switch (name) {
    case 'is':
    case 'where':
    case '-webkit-any': {
      const any = anyOf(parseArguments(children, scope).filter((selector) => selector !== undefined));
      return name === 'where' ? { ...any, specificity: 0 } : any;
    }
    case 'not': {
      const selectors = allValid(parseArguments(children, scope));
      const any = selectors && anyOf(selectors);
      return any && { ...any, test: (element, context) => !any.test(element, context) };
    }
    case 'has': {
      const selectors = !scope.isInHas && allValid(parseArguments(children, { ...scope, isInHas: true }, true));
      if (!selectors) return undefined;
      const test: Test = (element, context) =>
        selectors.some(({ compounds }) => matchesRelative(compounds, 0, element, context));
      return { test, specificity: highestSpecificity(selectors), input: { on: 'relatives', selectors } };
    }
    case 'nth-child':
    case 'nth-last-child':
    case 'nth-of-type':
    case 'nth-last-of-type':
      return parseNth(token, scope);
    case 'lang': {
      const ranges = parseAll(children, (stream) => stream.commaList(parseLanguageRange));
      return plain(ranges && languageTest(ranges));
    }
    case 'dir':
      return children.length === 1 && nameOf(children[0]) ? plain(directionTest(children[0]!.keyword)) : undefined;
    case 'host':
    case 'host-context':
      return parseHost(token, (tokens) => parseCompoundArgument(tokens, scope));
    default:
      return /^(?:state|active-view-transition-type)$/.test(name) ? plain(NEVER) : undefined;
  }
}

/** A complex selector while it is being read. */
interface Draft {
  readonly compounds: Compound[];
  specificity: number;
  pseudo: string | undefined;
  crossing?: Crossing;
}

function addTest(draft: Draft, weighted: WeightedTest | undefined): boolean {
  if (!weighted) return false;
  const { tests, inputs } = (draft.crossing?.selector ?? draft).compounds.at(-1)!;
  tests.push(weighted.test);
  if (weighted.test !== NEVER) inputs.push(weighted.input);
  draft.specificity += weighted.specificity;
  return true;
}

/** What follows a colon. */
function addPseudo(stream: TokenStream, draft: Draft, scope: SelectorScope): boolean {
  const token = nextAdjacent(stream);
  if (!token) return false;
  const isLegacy = token.type === 'ident' && LEGACY_PSEUDO_ELEMENTS.has(token.keyword);
  const acceptsMore = !draft.pseudo || !LEGACY_PSEUDO_ELEMENTS.has(draft.pseudo);
  if (!isLegacy && !isDelim(token, ':')) {
    const weighted = acceptsMore ? parsePseudoClass(token, scope) : undefined;
    return addTest(
      draft,
      weighted && draft.pseudo && draft.pseudo !== 'part()' ? { ...weighted, test: NEVER } : weighted,
    );
  }
  const nameToken = isLegacy ? token : nextAdjacent(stream);
  const name = pseudoElementName(nameToken);
  if (!name || (!acceptsMore && name !== 'marker')) return false;
  if (name === 'slotted()' || name === 'part()') {
    draft.crossing = draft.pseudo
      ? undefined
      : parseCrossing(nameToken!, (tokens) => parseCompoundArgument(tokens, scope));
    if (!draft.crossing) return false;
    draft.specificity += draft.crossing.selector.specificity;
  }
  draft.pseudo = draft.pseudo ? `${draft.pseudo}::${name}` : name;
  draft.specificity += SPECIFICITY.type;
  return true;
}

/** One simple selector other than a type selector. */
function addSimple(stream: TokenStream, draft: Draft, scope: SelectorScope): boolean {
  const compound = draft.compounds.at(-1)!;
  const token = stream.next()!;
  if (isDelim(token, ':')) return addPseudo(stream, draft, scope);
  if (draft.pseudo) return false;
  if (isDelim(token, '&')) return addTest(draft, nestingSelector(scope));
  draft.specificity += token.type === 'hash' ? SPECIFICITY.id : SPECIFICITY.class;
  if (token.type === '[') return addAttribute(token.children, compound, scope);
  const isId = token.type === 'hash' && !/^#(?:-?\d|-$)/.test(token.text);
  if (!isId && !isDelim(token, '.')) return false;
  const name = isId ? token : nextAdjacent(stream);
  if (!name || (!isId && name.type !== 'ident')) return false;
  (isId ? compound.ids : compound.classes).push(scope.isQuirks ? name.keyword : name.value);
  return true;
}

function isCombinator(token: Token | undefined): boolean {
  return token?.type === 'delim' && (token.value === '>' || token.value === '+' || token.value === '~');
}

function parseComplex(
  tokens: readonly Token[],
  scope: SelectorScope,
  { isRelative, isArgument }: { isRelative: boolean; isArgument: boolean },
): Draft | undefined {
  if (!isRelative && isCombinator(tokens[0])) return undefined;
  const stream = new TokenStream(tokens);
  const draft: Draft = { compounds: [], specificity: 0, pseudo: undefined };
  const defaultNamespace = scope.namespaces.get('');
  do {
    const combinator = isCombinator(stream.peek()) ? (stream.next()!.value as Combinator) : ' ';
    if (stream.isDone || draft.pseudo || draft.compounds.length === MOST_COMPOUNDS) return undefined;
    const type = parseQualifiedName(stream, scope, defaultNamespace);
    const compound = createCompound(combinator, type ? type.namespace : defaultNamespace, type?.name);
    draft.compounds.push(compound);
    if (type?.name !== undefined) draft.specificity += SPECIFICITY.type;
    if (!type && !addSimple(stream, draft, scope)) return undefined;
    while (!stream.isDone && !stream.peek()!.spaceBefore && !isCombinator(stream.peek())) {
      if (!addSimple(stream, draft, scope)) return undefined;
    }
    // The default namespace leaves the subject of `:is(.a)` alone (Selectors §4.2).
    if (isArgument && !type && stream.isDone) compound.namespace = undefined;
  } while (!stream.isDone);
  return draft;
}

/** A nested selector that starts with a combinator, or has no `&`, is relative to its parent (CSS Nesting §2.1). */
function parseNested(tokens: readonly Token[], scope: SelectorScope): Selector | undefined {
  const draft = parseComplex(tokens, scope, { isRelative: true, isArgument: false });
  const isAnchor = (token: Token): boolean =>
    isDelim(token, '&') || (scope.parent === scope.roots && token.keyword === 'scope');
  if (!draft || (!isCombinator(tokens[0]) && someToken(tokens, isAnchor))) return draft;
  const { test, specificity, input } = nestingSelector(scope);
  draft.compounds.unshift({ ...createCompound(' '), tests: [test], inputs: [input] });
  draft.specificity += specificity;
  return draft;
}

/** Nothing where any selector of the list is invalid. */
export function parseSelectorList(tokens: readonly Token[], scope: SelectorScope): Selector[] | undefined {
  return allValid(
    splitTokens(tokens).map((part) =>
      scope.parent ? parseNested(part, scope) : parseComplex(part, scope, { isRelative: false, isArgument: false }),
    ),
  );
}
