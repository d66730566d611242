// CSSOM §6.4. A rule keeps its prelude as text and its declarations in our own block, so its `cssText` loses nothing.
import { parseSelectorList } from '../../../engine/style/selectors/parse.ts';
import {
  isDeclaration,
  parseBlockContents,
  parseRules,
  type RawDeclaration,
  type RawRule,
} from '../../../engine/syntax/rules.ts';
import { tokenize, type Token } from '../../../engine/syntax/tokens.ts';
import type { Attachment } from '../attachment.ts';
import { interfaces, listClass } from '../webidl.ts';
import { DeclarationBlock } from './declaration-block.ts';
import { serializeItems, type MediaListClass } from './media-list.ts';
import type { StyleDeclarations } from './style-declaration.ts';

/** The sheet that rules are in, and the rule if they are nested. */
export interface RuleParent {
  readonly sheet: object;
  readonly rule?: object;
  /** Whether declarations may stand among the rules, as they may in a style rule. */
  readonly isInStyleRule?: boolean;
  readonly isInKeyframes?: boolean;
  didChange(): void;
}

/** The rules of a sheet or of a rule. */
export interface RuleContainer {
  /** Their `CSSRuleList`. */
  readonly list: object;
  readonly items: readonly { readonly cssText: string }[];
  insert(text: string, index: number): number;
  delete(index: number): void;
}

type RulesClass = new (items: readonly RawRule[], parent: RuleParent) => RuleContainer;

const TYPES = {
  STYLE_RULE: 1,
  IMPORT_RULE: 3,
  MEDIA_RULE: 4,
  FONT_FACE_RULE: 5,
  PAGE_RULE: 6,
  KEYFRAMES_RULE: 7,
  KEYFRAME_RULE: 8,
  NAMESPACE_RULE: 10,
  COUNTER_STYLE_RULE: 11,
  SUPPORTS_RULE: 12,
};

/** Any prefix may have been declared, and `&` may stand for anything. */
function isSelector(tokens: readonly Token[], isNested: boolean = false): boolean {
  const namespaces = new Map(tokens.map(({ value }) => [value, value]));
  const scope = { isQuirks: false, namespaces };
  const parent = isNested ? parseSelectorList(tokenize('*'), scope) : undefined;
  return parseSelectorList(tokens, { ...scope, parent }) !== undefined;
}

export function installRules(
  { window, patches }: Attachment,
  declarations: StyleDeclarations,
  MediaList: MediaListClass,
): RulesClass {
  const CSSRuleList = listClass<CSSRule>();

  class Rules implements RuleContainer {
    readonly list = new CSSRuleList(() => this.items);
    readonly items: CSSRule[];
    private readonly parent: RuleParent;

    constructor(items: readonly (RawRule | RawDeclaration)[], parent: RuleParent) {
      this.parent = parent;
      const runs: (RawRule | RawDeclaration[])[] = [];
      for (const item of items) {
        const last = runs.at(-1);
        if (isDeclaration(item) && Array.isArray(last)) last.push(item);
        else runs.push(isDeclaration(item) ? [item] : item);
      }
      this.items = runs.flatMap((run) => createRule(run, parent) ?? []);
    }

    insert(text: string, index: number): number {
      if (index > this.items.length) throw this.noSuchIndex(index);
      const [rule, ...others] = new Rules(parseBody(tokenize(String(text)), this.parent), this.parent).items;
      if (!rule || others.length > 0) throw new window.DOMException(`"${text}" is not one valid rule.`, 'SyntaxError');
      this.items.splice(index, 0, rule);
      this.parent.didChange();
      return index;
    }

    delete(index: number): void {
      if (index >= this.items.length) throw this.noSuchIndex(index);
      this.items.splice(index, 1)[0]![STATE].isRemoved = true;
      this.parent.didChange();
    }

    private noSuchIndex(index: number): Error {
      return new window.DOMException(`There are ${this.items.length} rules, so no index ${index}.`, 'IndexSizeError');
    }
  }

  const parseBody = (tokens: readonly Token[], parent: RuleParent): (RawRule | RawDeclaration)[] =>
    parent.isInStyleRule ? parseBlockContents(tokens) : parseRules(tokens);

  /** What all kinds of rule are made of. Each class below shows a part of it. */
  class RuleState {
    readonly name: string | undefined;
    readonly parent: RuleParent;
    prelude: string;
    isRemoved = false;
    block: DeclarationBlock | undefined;
    rules: Rules | undefined;
    style: object | undefined;

    constructor({ name, prelude }: Pick<RawRule, 'name' | 'prelude'>, parent: RuleParent) {
      this.name = name;
      this.parent = parent;
      this.prelude = serializeItems(prelude).join(', ');
    }

    get text(): string {
      const { name, prelude, block, rules } = this;
      const head = [name && `@${name}`, prelude].filter(Boolean).join(' ');
      if (!head) return block!.text;
      if (!block && !rules) return `${head};`;
      const lines = [block?.text, ...(rules?.items ?? []).map((rule) => rule.cssText)].filter(Boolean);
      if (block && !rules?.items.length) return [head, '{', ...lines, '}'].join(' ');
      return `${head} {${lines.map((line) => `\n  ${line}`).join('')}\n}`;
    }

    setPrelude(text: string): void {
      this.prelude = serializeItems(tokenize(String(text))).join(', ');
      this.parent.didChange();
    }

    styleOf(parentRule: CSSRule): object {
      return (this.style ??= declarations.create({
        parentRule,
        hasDescriptors: this.name !== undefined,
        read: () => this.block!,
        write: (change) => {
          this.block = change(this.block!) ?? this.block;
          this.parent.didChange();
        },
      }));
    }
  }

  const STATE = Symbol('state');
  class CSSRule {
    readonly [STATE]: RuleState;

    constructor(state: RuleState) {
      if (!state) throw new window.TypeError('Illegal constructor');
      this[STATE] = state;
    }

    get type(): number {
      const { name, parent, prelude } = this[STATE];
      const kind = name ?? (parent.isInKeyframes ? 'keyframe' : prelude && 'style');
      return Reflect.get(TYPES, `${kind.replace('-webkit-', '').replace('-', '_').toUpperCase()}_RULE`) ?? 0;
    }

    get cssText(): string {
      return this[STATE].text;
    }

    get parentRule(): object | null {
      return (!this[STATE].isRemoved && this[STATE].parent.rule) || null;
    }

    get parentStyleSheet(): object | null {
      return this[STATE].isRemoved ? null : this[STATE].parent.sheet;
    }
  }
  Object.assign(CSSRule, TYPES);
  Object.assign(CSSRule.prototype, TYPES);

  /** A subclass with the given members. They are written once, and shared by the kinds of rule that have them. */
  const extend = (base: typeof CSSRule, ...members: (object & ThisType<CSSRule>)[]): typeof CSSRule => {
    const derived = class extends base {};
    for (const each of members) Object.defineProperties(derived.prototype, Object.getOwnPropertyDescriptors(each));
    return derived;
  };
  const prelude = (name: string, isValid?: (text: string, state: RuleState) => boolean): object => ({
    get [name]() {
      return (this as CSSRule)[STATE].prelude;
    },
    set [name](text: string) {
      const state = (this as CSSRule)[STATE];
      if (isValid?.(String(text), state)) state.setPrelude(text);
    },
  });
  const style: ThisType<CSSRule> = {
    get style(): object {
      return this[STATE].styleOf(this);
    },
    set style(cssText: string) {
      Object.assign(this[STATE].styleOf(this), { cssText });
    },
  };
  const cssRules: ThisType<CSSRule> = {
    get cssRules() {
      return this[STATE].rules!.list;
    },
  };
  const keyframeIndex = ({ [STATE]: { rules } }: CSSRule, key: string): number =>
    rules!.items.findLastIndex((rule) => keyTextOf(rule[STATE].prelude) === keyTextOf(String(key)));

  const CSSGroupingRule = extend(CSSRule, cssRules, {
    insertRule(text: string, index: number = 0): number {
      return this[STATE].rules!.insert(text, index >>> 0);
    },
    deleteRule(index: number): void {
      this[STATE].rules!.delete(index >>> 0);
    },
  });
  const CSSConditionRule = extend(CSSGroupingRule, prelude('conditionText'));
  const classes = {
    CSSRule,
    CSSGroupingRule,
    CSSConditionRule,
    CSSStyleRule: extend(
      CSSGroupingRule,
      style,
      prelude('selectorText', (text, { parent }) => isSelector(tokenize(text), parent.isInStyleRule)),
    ),
    CSSNestedDeclarations: extend(CSSRule, style),
    CSSMediaRule: extend(CSSConditionRule, {
      get media() {
        return new MediaList({ get: () => this[STATE].prelude, set: (text) => this[STATE].setPrelude(text) });
      },
    }),
    CSSSupportsRule: extend(CSSConditionRule),
    CSSContainerRule: extend(CSSConditionRule),
    CSSScopeRule: extend(CSSGroupingRule),
    CSSStartingStyleRule: extend(CSSGroupingRule),
    CSSLayerBlockRule: extend(CSSGroupingRule, prelude('name')),
    CSSLayerStatementRule: extend(CSSRule),
    CSSNamespaceRule: extend(CSSRule),
    CSSImportRule: extend(CSSRule, {
      get href() {
        const [token] = tokenize(this[STATE].prelude);
        return (token?.children[0] ?? token)?.value ?? '';
      },
    }),
    CSSFontFaceRule: extend(CSSRule, style),
    CSSPageRule: extend(CSSRule, style, prelude('selectorText')),
    CSSPropertyRule: extend(CSSRule, prelude('name')),
    CSSCounterStyleRule: extend(CSSRule, prelude('name')),
    CSSKeyframeRule: extend(CSSRule, style, prelude('keyText', Boolean)),
    CSSKeyframesRule: extend(CSSRule, cssRules, prelude('name', Boolean), {
      appendRule(text: string): void {
        this[STATE].rules!.insert(text, this[STATE].rules!.items.length);
      },
      findRule(key: string): CSSRule | null {
        return this[STATE].rules!.items[keyframeIndex(this, key)] ?? null;
      },
      deleteRule(key: string): void {
        if (keyframeIndex(this, key) >= 0) this[STATE].rules!.delete(keyframeIndex(this, key));
      },
    }),
  };
  patches.expose(interfaces({ ...classes, CSSRuleList }));

  function classOf({ name, block, prelude }: RawRule, parent: RuleParent): typeof CSSRule | undefined {
    if (name === 'layer') return block ? classes.CSSLayerBlockRule : classes.CSSLayerStatementRule;
    if (Boolean(block) === (name === 'import' || name === 'namespace')) return undefined;
    if (name === undefined && parent.isInKeyframes) return classes.CSSKeyframeRule;
    if (name === undefined) return isSelector(prelude, true) ? classes.CSSStyleRule : undefined;
    const words = name.replace('-webkit-', '').replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
    return /^(?:Grouping|Condition|Style|Keyframe|Layer.+)?$/.test(words)
      ? undefined
      : Reflect.get(classes, `CSS${words}Rule`);
  }

  /** Nothing for an invalid rule. A run of declarations between rules is a rule too (CSS Nesting §4). */
  function createRule(raw: RawRule | RawDeclaration[], parent: RuleParent): CSSRule | undefined {
    if (Array.isArray(raw)) {
      const state = new RuleState({ name: undefined, prelude: [] }, parent);
      state.block = new DeclarationBlock(raw, declarations.grammar());
      return state.block.text ? new classes.CSSNestedDeclarations(state) : undefined;
    }
    const Rule = classOf(raw, parent);
    if (!Rule) return undefined;
    const state = new RuleState(raw, parent);
    const rule = new Rule(state);
    if (!raw.block) return rule;
    if (parent.isInKeyframes) state.prelude = keyTextOf(state.prelude);
    const isInStyleRule = parent.isInStyleRule || Rule === classes.CSSStyleRule;
    const inner = { ...parent, rule, isInStyleRule, isInKeyframes: Rule === classes.CSSKeyframesRule };
    if (raw.name !== undefined && 'cssRules' in rule) state.rules = new Rules(parseBody(raw.block, inner), inner);
    else {
      const items = parseBlockContents(raw.block);
      const count = 'cssRules' in rule ? items.findIndex((item) => !isDeclaration(item)) >>> 0 : items.length;
      const own = items.slice(0, count).filter(isDeclaration);
      state.block = new DeclarationBlock(own, declarations.grammar(raw.name !== undefined));
      state.rules = new Rules(items.slice(count), inner);
    }
    return rule;
  }

  return Rules;
}

function keyTextOf(text: string): string {
  return serializeItems(tokenize(text.replace(/from/gi, '0%').replace(/to/gi, '100%'))).join(', ');
}
