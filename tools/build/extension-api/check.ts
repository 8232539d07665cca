// Finds each use of something that the oldest supported GNOME lacks. The type checker says what an expression
// is, and since.json says when it came: libadwaita's types carry no versions themselves.
import { relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../../lib/paths.ts';
import table from './since.json' with { type: 'json' };
import { OLDEST, type Library } from './since.ts';

const LIBRARIES: Record<string, Library | undefined> = table;

/** Asking for a type is slow, and only worth it for a name that is new somewhere. */
const SUFFIXES = new Set(
  Object.values(table).flatMap(({ since }) =>
    Object.keys(since).map((name) => /[.:].*/.exec(name)?.[0] ?? `.${name}`),
  ),
);

const dashed = (name: string): string => name.replace(/_|(?<=[a-z])(?=[A-Z])/g, '-').toLowerCase();
const asProperty = (name: string): string[] => [`:${dashed(name)}`];
const asMember = (name: string): string[] => [`.${name}`, ...asProperty(name)];

/** A string given to a call, as in `connect('activated')`, `connect('notify::title')` or `bind(row, 'title')`. */
function asArgument(text: string): string[] {
  const [name = '', detail = ''] = text.split('::');
  return [`::${dashed(name)}`, ...asProperty(name === 'notify' ? detail : name)];
}

class Finder {
  readonly faults = new Set<string>();

  constructor(private readonly checker: ts.TypeChecker) {}

  visit(node: ts.Node): void {
    // Types are gone at run time.
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    const { parent } = node;
    if (ts.isPropertyAccessExpression(node)) this.#check(node, node.expression, asMember(node.name.text));
    else if (ts.isElementAccessExpression(node))
      this.#check(node, node.expression, this.#stringsIn(node.argumentExpression).flatMap(asMember));
    else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(parent))
      this.#check(node, parent, asMember((node.propertyName ?? node.name).getText()));
    else if (ts.isMethodDeclaration(node) && node.name.getText().startsWith('vfunc_'))
      this.#check(node, parent, [`.${node.name.getText()}`]);
    else if (ts.isObjectLiteralExpression(node))
      this.#check(
        node,
        node,
        node.properties.flatMap(({ name }) => asProperty(name?.getText().replaceAll("'", '') ?? '')),
        () => this.checker.getContextualType(node),
      );
    else if (ts.isCallExpression(node) || ts.isNewExpression(node)) this.#checkArguments(node);
    node.forEachChild((child) => this.visit(child));
  }

  /** Strings and the keys of objects may name a signal or property of any object that the call has. */
  #checkArguments(call: ts.CallExpression | ts.NewExpression): void {
    const { expression, arguments: args = [] } = call;
    const suffixes = args
      .filter((arg) => !ts.isFunctionLike(arg))
      .flatMap((arg) => [
        ...this.#stringsIn(arg).flatMap(asArgument),
        ...this.#keysOf(arg).flatMap(asProperty),
      ]);
    const isMethod = ts.isCallExpression(call) && ts.isPropertyAccessExpression(expression);
    for (const object of [isMethod ? expression.expression : call, ...args])
      this.#check(call, object, suffixes);
  }

  #stringsIn(node: ts.Node): string[] {
    const type = this.checker.getTypeAtLocation(node);
    return (type.isUnion() ? type.types : [type]).flatMap((each) =>
      each.isStringLiteral() ? each.value : [],
    );
  }

  /** Only those that we wrote: a library's own type lists all that could be given. */
  #keysOf(node: ts.Node): string[] {
    const isOurs = ({ declarations }: ts.Symbol): boolean =>
      declarations?.some((each) => !each.getSourceFile().isDeclarationFile) ?? false;
    const properties = this.checker.getTypeAtLocation(node).getProperties();
    return properties.filter(isOurs).map(({ name }) => name);
  }

  #check(
    place: ts.Node,
    object: ts.Node,
    suffixes: string[],
    typeOf = (): ts.Type | undefined => this.checker.getTypeAtLocation(object),
  ): void {
    const type = suffixes.some((suffix) => SUFFIXES.has(suffix)) && typeOf();
    for (const owner of type ? this.#lineageOf(type) : []) {
      for (const name of suffixes.map((suffix) => owner + suffix)) {
        const [, namespace = '', rest = ''] = /^(\w+)\.(.*)/.exec(name) ?? [];
        const since = LIBRARIES[namespace]?.since;
        if (!since || !Object.hasOwn(since, rest)) continue;
        const file = place.getSourceFile();
        const { line } = file.getLineAndCharacterOfPosition(place.getStart());
        const oldest = OLDEST[namespace as keyof typeof OLDEST];
        this.faults.add(
          `${relative(ROOT, file.fileName)}:${line + 1}: ${name} came in ${since[rest]}, and GNOME 46 has ${oldest}.`,
        );
      }
    }
  }

  /** The names of a type, of its ancestors and of its interfaces, such as `Adw.EntryRow` and `Gtk.Editable`. */
  #lineageOf(given: ts.Type, names = new Set<string>()): Set<string> {
    const { checker } = this;
    const type = checker.getBaseConstraintOfType(given) ?? given;
    const parts = [...(type.isUnionOrIntersection() ? type.types : []), ...(type.aliasTypeArguments ?? [])];
    for (const part of parts) this.#lineageOf(part, names);

    const symbol = type.getSymbol();
    const name = symbol && checker.getFullyQualifiedName(symbol).replace(/^".*"\.|\.ConstructorProps$/g, '');
    if (!name || names.has(name)) return names;
    names.add(name);
    for (const declaration of symbol.declarations ?? []) {
      if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration)) continue;
      for (const base of declaration.heritageClauses?.flatMap(({ types }) => types) ?? [])
        this.#lineageOf(checker.getTypeAtLocation(base), names);
    }
    return names;
  }
}

/** A line for each fault in the files, which include the declarations of GNOME's modules. */
export function tooNewIn(files: readonly string[]): string[] {
  const options = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2023.d.ts'],
    types: [],
    strict: true,
  };
  // Most of the declarations' text is documentation.
  const host = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const program = ts.createProgram(files, options, host);
  const finder = new Finder(program.getTypeChecker());
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) finder.visit(file);
  return [...finder.faults];
}
