// Node compiles a module for another context only behind a flag. So a module's `import` and `export` statements are
// noted and blanked out, which leaves the body of a function, with every line where it was.
import type * as Acorn from 'acorn';
import { packageModule } from '../../packages.ts';

/** What stands for the keyword in `import()` and `import.meta`. It is as long, so columns stay too. */
export const IMPORT = '$mport';
const DEFAULT = '$default';

export interface Request {
  readonly specifier: string;
  /** From `with { type: 'json' }`. */
  readonly type: string | undefined;
}

/** A name of another module. Without a name, its namespace. */
export interface Imported {
  readonly request: Request;
  readonly name: string | undefined;
}

/** ECMA-262's Source Text Module Record. */
export interface ModuleSyntax {
  body: string;
  hasTopLevelAwait: boolean;
  readonly requests: Request[];
  /** By local name. */
  readonly imports: Map<string, Imported>;
  /** By exported name: a local name, or another module's. */
  readonly exports: Map<string, string | Imported>;
  readonly starExports: Request[];
}

type Edit = readonly [start: number, end: number, text: string];

function applyEdits(text: string, edits: Edit[]): string {
  let [result, from] = ['', 0];
  for (const [start, end, replacement] of edits.sort((a, b) => a[0] - b[0])) {
    const blank = text.slice(start, end).replace(/./g, ' ');
    result += text.slice(from, start) + replacement + blank.replace(new RegExp(`^ {0,${replacement.length}}`), '');
    from = end;
  }
  return result + text.slice(from);
}

/** Acorn's way to add to it is to override methods, which its types leave out. */
interface Finisher {
  readonly inFunction: boolean;
  finishNode(node: Acorn.AnyNode, type: string): Acorn.AnyNode;
}

function parse(text: string, sourceType: 'script' | 'module'): [Acorn.Program, Edit[], hasTopLevelAwait: boolean] {
  const edits: Edit[] = text.startsWith('#!') ? [[0, 2, '//']] : [];
  let awaits = false;
  const Base = (packageModule('acorn') as typeof Acorn).Parser as unknown as new () => Finisher;
  class Parser extends Base {
    override finishNode(unfinished: Acorn.AnyNode, type: string): Acorn.AnyNode {
      const node = super.finishNode(unfinished, type);
      const isImport =
        node.type === 'ImportExpression' || (node.type === 'MetaProperty' && node.meta.name === 'import');
      if (isImport) edits.push([node.start, node.start + IMPORT.length, IMPORT]);
      const isAwait = node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
      awaits ||= isAwait && !this.inFunction;
      return node;
    }
  }
  const program = (Parser as unknown as typeof Acorn.Parser).parse(text, { ecmaVersion: 'latest', sourceType });
  return [program, edits, awaits];
}

/** A classic script in which each `import()` calls the global function of this name. */
export function renameDynamicImports(text: string, name: string): string {
  const [, edits] = parse(text, 'script');
  return applyEdits(
    text,
    edits.map(([start, end, replacement]) => [start, end, replacement === IMPORT ? name : replacement]),
  );
}

const nameOf = (node: Acorn.Identifier | Acorn.Literal): string => ('name' in node ? node.name : String(node.value));

function boundNames(pattern: Acorn.Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => boundNames(each.type === 'Property' ? each.value : each));
    case 'RestElement':
      return boundNames(pattern.argument);
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    default:
      return [];
  }
}

/** Throws Acorn's `SyntaxError`, which has a `loc`. */
export function parseModule(text: string): ModuleSyntax {
  const [program, edits, hasTopLevelAwait] = parse(text, 'module');
  const module: ModuleSyntax = {
    body: '',
    hasTopLevelAwait,
    requests: [],
    imports: new Map(),
    exports: new Map(),
    starExports: [],
  };
  for (const statement of program.body) edits.push(...noteStatement(statement, module, text));
  for (const [name, local] of module.exports) {
    if (typeof local === 'string') module.exports.set(name, module.imports.get(local) ?? local);
  }
  module.body = applyEdits(text, edits);
  return module;
}

function noteStatement(node: Acorn.Program['body'][number], module: ModuleSyntax, text: string): Edit[] {
  const { imports, exports } = module;
  const request = 'source' in node && node.source ? requestOf(node.source, node.attributes) : undefined;
  if (request) module.requests.push(request);
  switch (node.type) {
    case 'ImportDeclaration':
      for (const each of node.specifiers) {
        const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : 'default';
        imports.set(each.local.name, {
          request: request!,
          name: each.type === 'ImportNamespaceSpecifier' ? undefined : name,
        });
      }
      break;
    case 'ExportAllDeclaration':
      if (node.exported) exports.set(nameOf(node.exported), { request: request!, name: undefined });
      else module.starExports.push(request!);
      break;
    case 'ExportNamedDeclaration': {
      const { declaration } = node;
      for (const { exported, local } of node.specifiers) {
        exports.set(nameOf(exported), request ? { request, name: nameOf(local) } : nameOf(local));
      }
      if (!declaration) break;
      const declared = 'declarations' in declaration ? declaration.declarations : [declaration];
      for (const name of declared.flatMap(({ id }) => boundNames(id))) exports.set(name, name);
      return [[node.start, declaration.start, ';']];
    }
    case 'ExportDefaultDeclaration':
      return noteDefault(node, module, text);
    default:
      return [];
  }
  return [[node.start, node.end, ';']];
}

function noteDefault(node: Acorn.ExportDefaultDeclaration, { exports }: ModuleSyntax, text: string): Edit[] {
  const { declaration, start, end } = node;
  const isDeclaration = declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
  exports.set('default', (isDeclaration && declaration.id?.name) || DEFAULT);
  if (isDeclaration && declaration.id) return [[start, declaration.start, ';']];
  if (declaration.type === 'FunctionDeclaration') {
    // It is hoisted, so it stays a declaration.
    const head = `;${declaration.async ? 'async ' : ''}function${declaration.generator ? '*' : ''} ${DEFAULT}`;
    return [[start, text.indexOf('(', declaration.start), head]];
  }
  // The expression may start inside brackets.
  const keywordsEnd = text.indexOf('default', start) + 'default'.length;
  return [
    [start, keywordsEnd, `;let ${DEFAULT}=`],
    [end, end, ';'],
  ];
}

function requestOf(source: Acorn.Literal, attributes: readonly Acorn.ImportAttribute[]): Request {
  const type = attributes.find(({ key }) => nameOf(key) === 'type');
  return { specifier: nameOf(source), type: type && nameOf(type.value) };
}
