// Rewrites the gettext template from the source, and merges it into each translation.
// Debian 12's xgettext cannot read TypeScript, and drops strings without a word if it is made to try.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import metadata from '../../metadata.json' with { type: 'json' };
import { ROOT } from '../lib/paths.ts';
import { main, run } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';

const TEMPLATE = join(ROOT, 'po', `${metadata['gettext-domain']}.pot`);

const HEADER = `msgid ""
msgstr ""
"Project-Id-Version: ${metadata.name}\\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=UTF-8\\n"
"Content-Transfer-Encoding: 8bit\\n"
`;

function filesIn(folder: string, suffix: string): string[] {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
  return names.flatMap((name) => (name.endsWith(suffix) ? join(folder, name) : [])).sort();
}

/** Each argument of `_()`, with the "Translators:" comment on the line above it. */
function messagesIn(file: string): { text: string; note: string | undefined }[] {
  const source = ts.createSourceFile(
    file,
    readFileSync(join(ROOT, file), 'utf8'),
    ts.ScriptTarget.Latest,
    true,
  );
  const lines = source.text.split('\n');
  const messages: ReturnType<typeof messagesIn> = [];

  function visit(node: ts.Node): void {
    node.forEachChild(visit);
    if (!ts.isCallExpression(node) || node.expression.getText() !== '_') return;
    const [argument] = node.arguments;
    const { line } = source.getLineAndCharacterOfPosition(node.getStart());
    if (!argument || !ts.isStringLiteralLike(argument))
      throw new Error(`${file}:${line + 1}: _() needs a literal.`);
    messages.push({ text: argument.text, note: /\/\/ (Translators:.*)/.exec(lines[line - 1] ?? '')?.[1] });
  }
  visit(source);
  return messages;
}

function template(): string {
  const comments = new Map<string, Set<string>>();
  for (const file of filesIn('extension', '.ts')) {
    for (const { text, note } of messagesIn(file)) {
      const lines = comments.get(text) ?? new Set();
      if (note) lines.add(`#. ${note}`);
      comments.set(text, lines.add(`#: ${file}`));
    }
  }
  const entries = [...comments].map(([text, lines]) => {
    // The flag has msgfmt check the placeholders, but a bare percent sign would fail that check.
    const flags = text.includes('%') && !/%(?!(\d\$)?s)/.test(text) ? ['#, javascript-format'] : [];
    return [...[...lines].sort(), ...flags, `msgid ${JSON.stringify(text)}`, 'msgstr ""\n'].join('\n');
  });
  return [HEADER, ...entries].join('\n');
}

main(() => {
  writeFileSync(TEMPLATE, template());
  for (const translation of filesIn('po', '.po')) {
    ensurePrograms({ msgmerge: 'gettext' });
    run('msgmerge', ['--quiet', '--update', '--backup=none', translation, TEMPLATE]);
  }
});
