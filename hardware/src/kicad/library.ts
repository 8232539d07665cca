import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OWN_NAME } from '../paths.ts';
import { FOOTPRINT_DIR, SYMBOL_DIR } from './programs.ts';
import { parse, sx, text, type List } from './sexpr.ts';

/** A symbol or a footprint, from KiCad's libraries or from the project's own. */
export interface Entry {
  library: string;
  name: string;
  body: List;
}

const stockSymbols = new Map<string, Entry>();

/** Parses just the one symbol, found by KiCad's indentation: a whole library would take a second. */
function readSymbol(library: string, name: string): Entry {
  const source = readFileSync(join(SYMBOL_DIR, `${library}.kicad_sym`), 'utf8');
  const start = source.indexOf(`\n\t(symbol "${name}"`);
  if (start < 0) throw new Error(`KiCad's library ${library} has no symbol ${name}`);
  return { library, name, body: parse(`${source.slice(start, source.indexOf('\n\t)', start))})`) };
}

export function stockSymbol(library: string, name: string): Entry {
  const entry = stockSymbols.get(`${library}:${name}`) ?? readSymbol(library, name);
  stockSymbols.set(libraryId(entry), entry);
  return entry;
}

export function stockFootprint(library: string, name: string): Entry {
  const file = join(FOOTPRINT_DIR, `${library}.pretty`, `${name}.kicad_mod`);
  return { library, name, body: parse(readFileSync(file, 'utf8')) };
}

export function ownEntry(body: List): Entry {
  return { library: OWN_NAME, name: text(body), body };
}

export function libraryId({ library, name }: Entry): string {
  return `${library}:${name}`;
}

export function distinct(entries: Entry[]): Entry[] {
  const byId = new Map(entries.map((entry) => [libraryId(entry), entry]));
  return [...byId].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
}

/** Names every library in use, so that the checks do not depend on the user's global tables. */
export function libraryTable(kind: 'symbol' | 'footprint', entries: Entry[]): List {
  const [table, stockFolder, extension] =
    kind === 'symbol'
      ? ['sym_lib_table', '${KICAD9_SYMBOL_DIR}', 'kicad_sym']
      : ['fp_lib_table', '${KICAD9_FOOTPRINT_DIR}', 'pretty'];
  const rows = [...new Set(distinct(entries).map(({ library }) => library))].map((library) => {
    const uri = `${library === OWN_NAME ? '${KIPRJMOD}' : stockFolder}/${library}.${extension}`;
    return sx`(lib (name ${library}) (type "KiCad") (uri ${uri}) (options "") (descr ""))`;
  });
  return sx`(${{ word: table }} (version 7) ${rows})`;
}
