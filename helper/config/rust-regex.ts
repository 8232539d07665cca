// Patterns of Rust's `regex`, which Pavu Mixer uses, in the terms of RE2. Only whether one is found in a value matters.

const WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\x{200c}\x{200d}`;
const WORD_CHARACTER = /[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]/u;
const UNICODE_CLASSES: Readonly<Record<string, string>> = { w: WORD, d: '\\p{Nd}', s: '\\p{White_Space}' };
const ASCII_CLASSES: Readonly<Record<string, string>> = { w: '\\w', d: '\\d', s: '[:space:]' };
const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, v: 11, f: 12, r: 13 };

const BOUNDARIES: Readonly<Record<string, string>> = {
  b: '\\b',
  B: '\\B',
  '<': '\\b(?<!\\w)',
  '>': '\\b(?<=\\w)',
  'b{start}': '\\b(?<!\\w)',
  'b{end}': '\\b(?<=\\w)',
  'b{start-half}': '(?<!\\w)',
  'b{end-half}': '(?:\\b(?<=\\w)|\\B(?<!\\w))',
};

const CATEGORIES: Readonly<Record<string, string>> = {
  letter: 'L',
  uppercaseletter: 'Lu',
  lowercaseletter: 'Ll',
  mark: 'M',
  number: 'N',
  decimalnumber: 'Nd',
  digit: 'Nd',
  punctuation: 'P',
  symbol: 'S',
  separator: 'Z',
  alpha: 'Alphabetic',
  upper: 'Uppercase',
  lower: 'Lowercase',
  whitespace: 'White_Space',
};

const LONGEST_SOURCE = 16_384;

/** One character of a value: `members` can stand within brackets, and `source` alone. */
interface CharacterSet {
  source: string;
  members?: string;
  /** If it is one character, which may start or end a range. */
  code?: number;
}

const ofMembers = (members: string): CharacterSet => ({ members, source: `[${members}]` });
const escaped = (code: number): string => `\\x{${code.toString(16)}}`;
const single = (code: number): CharacterSet => ({ code, members: escaped(code), source: escaped(code) });

function negated({ members, source }: CharacterSet): CharacterSet {
  return { source: members === undefined ? `(?:(?s:.)(?<!${source}))` : `[^${members}]` };
}

function union(sets: readonly CharacterSet[]): CharacterSet {
  const members = sets.map((set) => set.members ?? '').join('');
  const others = sets.filter((set) => set.members === undefined).map(({ source }) => source);
  if (others.length === 0) return members ? ofMembers(members) : negated(ofMembers('\\x00-\\x{10ffff}'));
  return { source: `(?:${[...(members ? [`[${members}]`] : []), ...others].join('|')})` };
}

function combined({ source: a }: CharacterSet, operator: string, { source: b }: CharacterSet): CharacterSet {
  if (a.length + b.length > LONGEST_SOURCE) throw new Error('it is too large');
  const source =
    operator === '&&' ? `${a}(?<=${b})` : operator === '--' ? `${a}(?<!${b})` : `${a}(?<!${b})|${b}(?<!${a})`;
  return { source: `(?:${source})` };
}

function property(written: string, isNegated: boolean): CharacterSet {
  const [, sign, value = ''] =
    /^(?:(?:gc|sc|script|general_?category)\s*(!?)[=:])?(.*)$/is.exec(written) ?? [];
  const titled = value
    .trim()
    .toLowerCase()
    .replace(/[ -]/g, '_')
    .replace(/(?<=^|_)./g, (first) => first.toUpperCase());
  const name = new Map(Object.entries(CATEGORIES)).get(titled.replaceAll('_', '').toLowerCase()) ?? titled;
  return ofMembers(`\\${isNegated === Boolean(sign) ? 'p' : 'P'}{${name}}`);
}

class Translator {
  readonly pieces: (string | CharacterSet)[] = [];
  /** For each word boundary, whether it knows Unicode. */
  readonly boundaries = new Set<boolean>();
  #flags = { x: false, u: true };

  constructor(private rest: string) {
    this.#sequence();
    if (this.rest) throw new Error('a group is closed that was not opened');
  }

  #take(token: RegExp): RegExpExecArray | undefined {
    const found = token.exec(this.rest) ?? undefined;
    if (found) this.rest = this.rest.slice(found[0].length);
    return found;
  }

  #next(token: RegExp): RegExpExecArray | undefined {
    if (this.#flags.x) this.#take(/^(?:\p{White_Space}|#[^\n]*)+/u);
    return this.#take(token);
  }

  #sequence(): void {
    /** Where the last thing that can be repeated starts. */
    let start: number | undefined;
    while (!this.#next(/^(?=\)|$)/)) {
      const repetition = this.#take(/^([*+?]|\{\s*\d+\s*(?:,\s*\d*\s*)?\})\??/)?.[1];
      if (repetition) {
        if (start === undefined) throw new Error(`there is nothing to repeat before ${repetition}`);
        this.pieces.splice(start, 0, '(?:');
        this.pieces.push(`)${repetition.replace(/\s/g, '')}`);
      } else {
        start = this.pieces.length;
        if (!this.#element()) start = undefined;
      }
    }
  }

  /** Returns whether it can be repeated. */
  #element(): boolean {
    if (this.#take(/^\(/)) return this.#group();
    if (this.#take(/^\{/)) throw new Error('a { starts no count');
    const sign = this.#take(/^(?:[|^$]|\\[Az])/)?.[0];
    const boundary = sign ? undefined : this.#take(/^\\(b\{(?:start|end)(?:-half)?\}|[bB<>])/)?.[1];
    if (boundary) this.boundaries.add(this.#flags.u);
    this.pieces.push(
      sign ?? BOUNDARIES[boundary ?? ''] ?? (this.#take(/^\./) ? { source: '.' } : this.#set()),
    );
    return sign !== '|';
  }

  #group(): boolean {
    const outer = this.#flags;
    const [, on = '', off = '', end] = this.#next(/^\?(?!\))([imsxuUR]*)(?:-([imsxuUR]+))?([:)])/) ?? [];
    if (!end && !this.#take(/^\?P?<[\p{L}_][^>]*>/u) && this.rest.startsWith('?'))
      throw new Error('it has a look-around or an unknown flag');

    const after = (flag: 'x' | 'u'): boolean => on.includes(flag) || (outer[flag] && !off.includes(flag));
    this.#flags = { x: after('x'), u: after('u') };
    const shared = `${on}-${off}`.replace(/[xuRU]/g, '').replace(/-$/, '');
    if (end === ')') {
      if (shared) this.pieces.push(`(?${shared})`);
      return false;
    }
    this.pieces.push(`(?${shared}:`);
    this.#sequence();
    if (!this.#take(/^\)/)) throw new Error('a group is not closed');
    this.pieces.push(')');
    this.#flags = outer;
    return true;
  }

  #set(): CharacterSet {
    if (this.#take(/^\[/)) return this.#brackets();
    return this.#character();
  }

  #character(): CharacterSet {
    const plain = this.#next(/^[^\\]/u)?.[0] ?? this.#take(/^\\([\0-/:;=?@[-`{-\x7f])/)?.[1];
    if (plain) return single(plain.codePointAt(0) ?? 0);
    const hex = this.#take(
      /^\\(?:[xuU]\{([\da-fA-F]+)\}|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))/,
    );
    if (hex) return single(parseInt(hex.slice(1).join(''), 16));
    const [, kind, name] = this.#take(/^\\([pP])(\{[^}]*\}|\w)/) ?? [];
    if (name) return property(name.replace(/[{}]/g, ''), kind === 'P');

    const letter = this.#take(/^\\(.)/su)?.[1];
    if (letter === undefined) throw new Error('it ends too early');
    if (CONTROLS[letter]) return single(CONTROLS[letter]);
    const members = (this.#flags.u ? UNICODE_CLASSES : ASCII_CLASSES)[letter.toLowerCase()];
    if (!members) throw new Error(`\\${letter} means nothing`);
    return letter === letter.toLowerCase() ? ofMembers(members) : negated(ofMembers(members));
  }

  #brackets(): CharacterSet {
    const isNegated = this.#next(/^\^/);
    // At the start, these stand for themselves.
    const leading = [...(this.#next(/^(?:-+|\])/)?.[0] ?? '')].map((sign) => single(sign.charCodeAt(0)));
    let set = union([...leading, ...this.#members()]);
    for (let operator; (operator = this.#take(/^(?:&&|--|~~)/)?.[0]);)
      set = combined(set, operator, union([...this.#members()]));
    this.#take(/^\]/);
    return isNegated ? negated(set) : set;
  }

  *#members(): Generator<CharacterSet> {
    while (!this.#next(/^(?=\]|&&|--|~~)/)) {
      const posix = this.#take(
        /^\[:\^?(?:alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit):\]/,
      )?.[0];
      const isNested = this.rest.startsWith('[');
      const first = posix ? ofMembers(posix) : this.#set();
      if (posix || isNested || !this.#next(this.#flags.x ? /^-(?!\s*[\]-])/ : /^-(?![\]-])/)) {
        yield first;
        continue;
      }
      const last = this.#character();
      if (first.code === undefined || last.code === undefined)
        throw new Error('a range needs a character at each end');
      yield ofMembers(`${first.source}-${last.source}`);
    }
  }
}

export interface Translation {
  /** For RE2 with look-behinds. */
  source: string;
  /** What a value must be turned into before it is searched. */
  prepare: (value: string) => string;
}

/**
 * RE2's word boundary knows only ASCII. So where a pattern has one, each character of a value is put between two
 * ASCII characters of its kind, and the pattern steps over such threes.
 */
function flanked(value: string): string {
  return value.replace(/./gsu, (character) => {
    const kind = WORD_CHARACTER.test(character) ? 'w' : character === '\n' ? '\n' : ' ';
    return kind + character + kind;
  });
}

/** Throws, with the cause, for what is no such pattern. */
export function translateRustRegex(pattern: string): Translation {
  const { pieces, boundaries } = new Translator(pattern);
  if (boundaries.size > 1) throw new Error('it has word boundaries both with and without Unicode');
  const flank = boundaries.has(true) ? '(?s:.)' : '';
  const source = pieces
    .map((piece) => (typeof piece === 'string' ? piece : flank + piece.source + flank))
    .join('');
  if (!flank) return { source, prepare: (value) => value };
  return { source: `\\A(?s:...)*(?:${source})`, prepare: flanked };
}
