import { plain, spelling } from './text.ts';

const SEPARATOR = /\s*[,;|，、\n]\s*|(?<=\.exe)\s+(?:(?:and|or|[&+/-])\s+)?(?=\S.*\.exe)/i;
const PATH = /^(\/|~\/|[a-z]:[\\/]|%\w+%\\)/i;

/** The name as it is; else the only one that differs in nothing but case or spacing. */
export function findName<Name extends string>(text: string, names: readonly Name[]): Name | undefined {
  const exact = names.find((name) => name === text);
  if (exact !== undefined) return exact;
  const wanted = spelling(text);
  const alike = names.filter((name) => spelling(name) === wanted);
  return alike.length === 1 ? alike[0] : undefined;
}

/** The pieces between commas and the like. */
export const piecesOfList = (text: string): string[] => text.split(SEPARATOR).map(plain).filter(Boolean);

/**
 * The applications that one text names. A title such as "Papers, Please" has a comma too, so the text is taken
 * apart only where its pieces are spelt like programs, or set apart as no title is.
 */
export function readApplications(text: string): string[] {
  const pieces = piecesOfList(text);
  const isProgram = (piece: string): boolean =>
    /^[\p{Ll}\p{Lo}\d._+/-]+$/u.test(piece) || /\.exe$/i.test(piece);
  const isList = pieces.length > 1 && (pieces.every(isProgram) || /[;|]|,[^\s\d]/.test(text));
  return (isList ? pieces : [text]).map((name) =>
    PATH.test(name) ? name.split(/[\\/]/).findLast(Boolean) || name : name,
  );
}
