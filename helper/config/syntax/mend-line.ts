// What a faulty line of TOML may have been meant as.
import { DASHES } from '../../input/text.ts';
import { mendItems, mendValue, type Mended } from './mend-value.ts';

/** What comes along with text copied from a web page or a word processor. */
const PASTING_FAULTS: [RegExp, (found: string) => string, string][] = [
  [/[^\S \t]/g, () => ' ', 'the line has an invisible character, such as a no-break space'],
  [/[\p{Cf}]|(?!\t)\p{Cc}/gu, () => '', 'the line has an invisible character, such as a no-break space'],
  [/[“”„«»″]|&quot;|(?<![\p{L}])[‘’‚`´]|[‘’`´](?![\p{L}])/gu, () => '"', 'use straight quotes'],
  [/[\uff01-\uff5e]/g, (found) => found.normalize('NFKC'), 'the line has full-width signs'],
];

const CODE_AND_COMMENT = /^((?:"(?:\\.|[^"\\])*"|'[^']*'|(?!\s\/\/|\s;\s)[^#])*)(.*)$/s;
const KEY_AND_VALUE = /^((?:"[^"]*"|'[^']*'|[^=:"'[{])+?)\s*(==|:=|=>|[=:])\s*(.*)$/s;
const KEY_AND_SPACE = /^([a-z][\w-]*)(\s+)([["\d].*|\w+)$/;

function mendKey(key: string, isHeader = false): Mended {
  const causes: string[] = [];
  const parts = (key.match(/"[^"]*"|'[^']*'|[^.]+/g) ?? []).map((written, index, all) => {
    const part = written.trim();
    if (/^([\w-]+|".*"|'.*')$/.test(part)) return part;
    if (isHeader && all[index - 1] === 'profiles') {
      causes.push('a name with spaces or accents needs quotes');
      return JSON.stringify(part);
    }
    causes.push(
      /\s/.test(part)
        ? 'a key has a hyphen between its words, not a space'
        : 'a key is made of plain letters, digits and hyphens',
    );
    return part
      .replace(DASHES, '-')
      .replace(/[^\w]+/g, '-')
      .replace(/^-|-$/g, '')
      .toLowerCase();
  });
  return { text: parts.join('.'), causes };
}

function mendHeader(code: string): Mended {
  const [, opening = '', name = '', closing = ''] = /^(\[*)(.*?):?(\]*)$/.exec(code) ?? [];
  const { text, causes } = mendKey(name, true);
  const brackets = Math.min(2, Math.max(1, opening.length, closing.length));
  if (opening.length !== brackets || closing.length !== brackets)
    causes.push('a header needs its brackets on both sides');
  return { text: '['.repeat(brackets) + text + ']'.repeat(brackets), causes };
}

function mendCode(code: string): Mended[] {
  const [, header, after] = /^(\[+[^\]"]+\]+):?\s*(.*)$/.exec(code) ?? [];
  if (header && header !== code) {
    const cause = after
      ? 'a header stands alone on its line, with its keys on the lines below'
      : 'nothing follows a header';
    return [{ text: header, causes: [cause] }];
  }
  if (/^\[|^[^="[]+\]$|^(channel|profiles)[^=:]*:?$/i.test(code)) return [mendHeader(code), inList(code)];

  const [, key, sign = '', value = ''] = KEY_AND_VALUE.exec(code) ?? KEY_AND_SPACE.exec(code) ?? [];
  if (key === undefined) return [inList(code)];
  if (value === '') return [];
  const mendedKey = mendKey(key.replace(/^- /, ''));
  const signCause = sign.trim()
    ? `a key is followed by =, not by ${sign === ':' ? 'a colon' : sign}`
    : 'the = after the key is missing';
  const withoutEnd = value.replace(/\s*[,;]$/, '');
  return [false, true].map((goesOn) => {
    const { text, causes } = mendValue(mendedKey.text, withoutEnd, goesOn);
    const endCauses = withoutEnd === value || goesOn ? [] : ['no comma or semicolon ends a line'];
    return {
      text: `${mendedKey.text} = ${text}`,
      causes: [...mendedKey.causes, ...(sign === '=' ? [] : [signCause]), ...causes, ...endCauses],
    };
  });
}

/** As a line in the middle or at the end of a list. */
function inList(code: string): Mended {
  const { text, causes } = mendItems(code.replace(/^- |\]$/g, ''));
  return { text: text + (code.endsWith(']') ? ']' : ','), causes };
}

/** The least change first. */
export function mendLine(written: string): Mended[] {
  const indent = /^[ \t]*/.exec(written)?.[0] ?? '';
  const pasting: string[] = [];
  let line = written;
  for (const [pattern, replacement, cause] of PASTING_FAULTS) {
    const mended = line.replace(pattern, replacement);
    if (mended !== line) pasting.push(cause);
    line = mended;
  }
  line = line.trim();

  const otherComment = /^(\/\/+|;+|--|\/\*|<!--|')\s*/;
  const [, code = '', comment = ''] =
    otherComment.test(line) && !/^'.*'/.test(line) ? ['', '', line] : (CODE_AND_COMMENT.exec(line) ?? []);
  const ownComment = comment.trim().replace(otherComment, '# ');
  const commentCauses = ownComment === comment.trim() ? [] : ['a comment starts with #'];

  const codes = [{ text: code.trim(), causes: [] }, ...(code.trim() ? mendCode(code.trim()) : [])];
  return codes.map(({ text, causes }) => ({
    text: indent + `${text} ${ownComment}`.trim(),
    causes: [...pasting, ...causes, ...commentCauses],
  }));
}

/** A list that lacks a comma or its bracket shows that only on a later line. */
export function mendEndOfLine(written: string): Mended[] {
  const [, code = '', comment = ''] = CODE_AND_COMMENT.exec(written) ?? [];
  const ending = (sign: string): string => `${code.trimEnd().replace(/,$/, '')}${sign} ${comment}`.trimEnd();
  return [
    { text: ending(','), causes: ['the comma after this entry is missing'] },
    { text: ending(']'), causes: ['the closing ] is missing'] },
  ];
}
