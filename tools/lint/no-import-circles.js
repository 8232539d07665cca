// An ESLint rule. The published ones pass over imports of types, which tie two files together just as well.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

const knownImports = new Map();

const fileOf = (specifier, importer) =>
  /^\..*\.ts$/.test(specifier) ? resolve(dirname(importer), specifier) : undefined;

function importsOf(file) {
  if (!knownImports.has(file)) {
    const { importedFiles } = typescript.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
    knownImports.set(
      file,
      importedFiles.flatMap(({ fileName }) => fileOf(fileName, file) ?? []),
    );
  }
  return knownImports.get(file);
}

/** The shortest chain of imports from one file to another. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, way] of chains) {
    if (file === to) return way;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...way, next]);
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: 'problem', schema: [], messages: { circle: 'This import leads back here: {{files}}.' } },
  create(context) {
    const check = ({ source }) => {
      const file = fileOf(String(source?.value), context.filename);
      const way = file && chain(file, context.filename);
      if (!way) return;
      const files = way.map((each) => relative(context.cwd, each)).join(' → ');
      context.report({ node: source, messageId: 'circle', data: { files } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
