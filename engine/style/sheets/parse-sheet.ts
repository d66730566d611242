import { Memo } from '../../host/cache.ts';
import type { WarningCode } from '../../host/warnings.ts';
import { isDeclaration, parseBlockContents, parseRules, type RawRule } from '../../syntax/rules.ts';
import { parseAll, TokenStream } from '../../syntax/stream.ts';
import { isDelim, someToken, tokenize, type Token } from '../../syntax/tokens.ts';
import { excerpt, type Problem } from '../declarations.ts';
import { isForOtherEngines } from '../ignored.ts';
import { parseSelectorList, type SelectorScope } from '../selectors/parse.ts';
import type { Selector } from '../selectors/selector.ts';
import { wideKeywordOf } from '../values/identifiers.ts';
import { parseString, parseUrl } from '../values/url.ts';
import { parseContainerQueryList } from './container.ts';
import { parseMediaQueryList } from './media.ts';
import { cachedParser, weightOf } from './parse-cache.ts';
import { COLLECTED_RULES, StyleRule, type LayerName, type ParsedSheet, type RuleGroup } from './parsed-sheet.ts';
import { parseScope } from './scope.ts';
import { evaluateSupports, supportsDeclaration } from './supports.ts';

/** The style rule that others are nested in. */
interface ParentRule {
  readonly selectors: readonly Selector[];
  readonly prelude: readonly Token[];
}

const TOP_LEVEL: RuleGroup = { media: [], containers: [], layer: [] };
/** At-rules that cannot change a still picture of a screen. */
const IGNORED_RULES = new Set(['charset', 'page', 'view-transition', 'viewport']);

function parseLayerName(stream: TokenStream): LayerName | undefined {
  const name: string[] = [];
  do {
    const token = stream.next();
    if (token?.type !== 'ident' || wideKeywordOf([token]) || (name.length > 0 && token.spaceBefore)) return undefined;
    name.push(token.value);
  } while (!stream.peek()?.spaceBefore && stream.delim('.'));
  return name;
}

/** `<url> | <string>`. */
function parseLocation(stream: TokenStream): string | undefined {
  return parseUrl(stream) ?? parseString(stream);
}

/** `layer | layer(<layer-name>)`, which may be left out. */
function parseImportLayer(stream: TokenStream, offset: number): LayerName | undefined {
  const named = stream.function('layer');
  if (named) return parseAll(named.children, parseLayerName);
  return stream.keyword('layer') ? [offset] : [];
}

/** What a block holds that is neither a declaration nor a rule. `*zoom: 1` is written for old engines. */
export function syntaxProblem({ prelude, offset }: RawRule): Problem | undefined {
  if (isDelim(prelude[0], '*')) return undefined;
  return { code: 'INVALID_VALUE', message: `${excerpt(prelude)} is neither a declaration nor a rule.`, offset };
}

class SheetParser {
  readonly sheet: ParsedSheet = {
    imports: [],
    rules: [],
    collected: [],
    layers: [],
    problems: [],
    hasStartingStyle: false,
    memo: new Memo(),
  };
  private readonly namespaces = new Map<string, string>();
  private readonly scope: SelectorScope;
  /** `@import` rules come first, then `@namespace` rules, then the others. An invalid rule does not count. */
  private stage: 'imports' | 'namespaces' | 'body' = 'imports';

  constructor(isQuirks: boolean) {
    this.scope = { isQuirks, namespaces: this.namespaces };
  }

  addRule(rule: RawRule, group: RuleGroup, parent: ParentRule | undefined): void {
    const { name, prelude } = rule;
    if (name === undefined) return this.addStyleRule(rule, group, parent);
    const isValid = rule.block ? this.addBlockRule(rule, rule.block, group, parent) : this.addStatement(rule, group);
    if (isValid || IGNORED_RULES.has(name) || isForOtherEngines(name)) return;
    this.complain('UNSUPPORTED_RULE', `${`@${name} ${excerpt(prelude)}`.trim()} is invalid or not supported.`, rule);
  }

  private complain(code: WarningCode, message: string, { offset }: RawRule): void {
    this.sheet.problems.push({ code, message, offset });
  }

  private scopeIn(group: RuleGroup, parent: ParentRule | undefined): SelectorScope {
    return parent ? { ...this.scope, parent: parent.selectors, roots: group.scope?.roots } : this.scope;
  }

  private addStyleRule(rule: RawRule, group: RuleGroup, parent: ParentRule | undefined): void {
    const { prelude, block } = rule;
    if (!block) {
      const problem = syntaxProblem(rule);
      if (problem) this.sheet.problems.push(problem);
      return;
    }
    const selectors = parseSelectorList(prelude, this.scopeIn(group, parent));
    if (selectors) this.addContents(block, group, { selectors, prelude });
    else if (!someToken(prelude, (token) => isForOtherEngines(token.keyword))) {
      this.complain('INVALID_SELECTOR', `The selector ${excerpt(prelude)} is invalid or not supported.`, rule);
    }
  }

  /** Declarations that follow a nested rule make a rule of their own, to keep their place (CSS Nesting §3.3). */
  private addContents(block: readonly Token[], group: RuleGroup, parent: ParentRule | undefined): void {
    this.stage = 'body';
    if (!parent) return parseRules(block).forEach((rule) => this.addRule(rule, group, undefined));
    let current: StyleRule | undefined;
    for (const item of parseBlockContents(block)) {
      if (isDeclaration(item)) {
        if (!current) {
          current = new StyleRule(parent.selectors, parent.prelude, group, this.scope.isQuirks);
          this.sheet.rules.push(current);
        }
        current.raw.push(item);
      } else {
        this.addRule(item, group, parent);
        current = undefined;
      }
    }
  }

  private addBlockRule(rule: RawRule, block: readonly Token[], group: RuleGroup, parent?: ParentRule): boolean {
    const { prelude, offset } = rule;
    const name = rule.name === '-webkit-keyframes' ? 'keyframes' : rule.name;
    const collected = COLLECTED_RULES.find((each) => each === name);
    if (collected) {
      if (parent || (name === 'font-face') !== (prelude.length === 0)) return false;
      this.sheet.collected.push({ name: collected, prelude, block, group, offset });
    } else if (name === 'supports') {
      const holds = evaluateSupports(prelude, this.scope);
      if (holds === undefined) return false;
      if (holds) this.addContents(block, group, parent);
    } else if (name === 'scope') {
      const scope = parseScope(prelude, this.scopeIn(group, parent), group.scope);
      if (!scope) return false;
      this.addContents(block, { ...group, scope }, { selectors: scope.roots, prelude });
    } else if (name !== 'page') {
      const inner = this.enterGroup(rule, group);
      if (!inner) return false;
      this.addContents(block, inner, parent);
    }
    this.stage = 'body';
    return true;
  }

  private enterGroup({ name, prelude, offset }: RawRule, group: RuleGroup): RuleGroup | undefined {
    if (name === 'media') return { ...group, media: [...group.media, parseMediaQueryList(prelude)] };
    if (name === 'starting-style' && prelude.length === 0) {
      this.sheet.hasStartingStyle = true;
      return { ...group, media: [...group.media, ({ isStarting = false }) => isStarting] };
    }
    if (name === 'container') {
      const queries = parseContainerQueryList(prelude);
      return queries && { ...group, containers: [...group.containers, queries] };
    }
    if (name !== 'layer') return undefined;
    const layer = prelude.length === 0 ? [offset] : parseAll(prelude, parseLayerName);
    return layer && this.declareLayer(layer, group);
  }

  private declareLayer(name: LayerName, group: RuleGroup): RuleGroup {
    const inner = { ...group, layer: [...group.layer, ...name] };
    this.sheet.layers.push(inner);
    return inner;
  }

  private addStatement(rule: RawRule, group: RuleGroup): boolean {
    if (rule.name === 'import') return this.stage === 'imports' && this.addImport(rule);
    if (rule.name === 'namespace') return this.stage !== 'body' && this.addNamespace(rule);
    const names = rule.name === 'layer' && parseAll(rule.prelude, (stream) => stream.commaList(parseLayerName));
    if (!names) return false;
    for (const name of names) this.declareLayer(name, group);
    if (this.sheet.imports.length > 0 || this.stage === 'namespaces') this.stage = 'body';
    return true;
  }

  private addImport({ prelude, offset }: RawRule): boolean {
    const stream = new TokenStream(prelude);
    const url = parseLocation(stream);
    const layer = parseImportLayer(stream, offset);
    const condition = stream.function('supports')?.children;
    if (url === undefined || !layer) return false;
    if (condition && !(evaluateSupports(condition, this.scope) ?? supportsDeclaration(condition))) return true;
    const media = parseMediaQueryList(stream.rest());
    if (layer.length > 0) this.declareLayer(layer, { ...TOP_LEVEL, media: [media] });
    this.sheet.imports.push({ url, layer, media, layerCount: this.sheet.layers.length, offset });
    return true;
  }

  private addNamespace({ prelude }: RawRule): boolean {
    const prefix = prelude[0]?.type === 'ident' ? prelude[0].value : '';
    const url = parseAll(prelude.slice(prefix ? 1 : 0), parseLocation);
    if (url === undefined) return false;
    this.namespaces.set(prefix, url);
    this.stage = 'namespaces';
    return true;
  }
}

type CountedSheet = ParsedSheet & { readonly tokenCount: number };

const CACHED_CHARACTERS = 2 ** 21;

export const parseStyleSheet = cachedParser(CACHED_CHARACTERS, (text, isQuirks, limits): CountedSheet => {
  const parser = new SheetParser(isQuirks);
  const tokens = tokenize(text, limits);
  for (const rule of parseRules(tokens, true)) parser.addRule(rule, TOP_LEVEL, undefined);
  return { ...parser.sheet, tokenCount: weightOf(tokens) };
});
