// Mends the slips in a deej config that leave it one meaning. Every line keeps its number.
import { DASHES } from '../../../input/text.ts';

const HEADER = /^slider[ _-]?mappings?\s*:?\s*(#.*)?$/i;
const SLIDER = /^(?:- *)?(?:slider[ _-]?)?["']?(\d+)["']?\s*[:=]\s*(.*)$/i;
const SLIDER_WITHOUT_COLON = /^(\d+)[ .;)]+(\D.*)$/;
const ITEM = /^(?:[-•·]\s*|\* +)(.*)$/;
const SETTING = /^\s*(com[ _-]?port|baud[ _-]?rate|invert[ _-]?sliders|noise[ _-]?reduction)\b/i;
const TOP_LEVEL_KEY = /^(?!slider[ _-]?\d)[a-z][\w -]*[:=]/i;

const isBlank = (line: string): boolean => /^\s*(#|$)/.test(line);
const indentOf = (line: string): number => line.length - line.trimStart().length;

function withPlainSigns(line: string): string {
  return line
    .replace(/\p{Cf}/gu, '')
    .replace(/[^\S\t]/g, ' ')
    .replace(/^[ \t]+/, (indent) => indent.replaceAll('\t', '  '))
    .replace(/^\s*(```|~~~).*/, '')
    .replace(/^\s*(\/\/|;)/, '#')
    .replace(/^\s*\S/, (start) => start.replace(DASHES, '-'))
    .replace(/[：，]/g, (sign) => `${sign.normalize('NFKC')} `)
    .replace(
      /(?<=^|[\s:[,-])[“„‘«]([^“”‘’«»]*)[”“’»]/g,
      (_, text: string) => `'${text.replaceAll("'", "''")}'`,
    );
}

/** Puts quotes around what YAML would take for something else than text, and brackets around a group. */
function asText(value: string): string {
  if (/^(["'].*["']\s*,\s*["'].*["']|\{[^:]*\})$/.test(value)) return `[${value.replace(/^\{|\}$/g, '')}]`;
  const text = /^["'[]/.test(value)
    ? value.replace(/(?<=["'\]])\s+#[^"']*$/, '')
    : value.replace(/(^|\s+|(?<=\.exe))(#|\/\/).*/i, '');
  if (/^"[a-z]:\\[^\\]/i.test(text)) return JSON.stringify(text.slice(1, -1));
  const needsQuotes = /^[^"'[{&#].*:( |$)/.test(text) || /^([@%`]|\*[^\w]|\*.*[*.]|\*$)/.test(text);
  return needsQuotes ? JSON.stringify(text) : text;
}

/** The lines under `slider_mapping`, evenly indented; nothing if they hold more than sliders and names. */
function mendSliders(lines: readonly string[]): string[] | undefined {
  const mended: string[] = [];
  let sliderIndent: number | undefined;
  for (const line of lines) {
    const code = line.trim();
    const isAtSliders = indentOf(line) <= (sliderIndent ?? Infinity);
    const [, number, onSlider] =
      SLIDER.exec(code) ?? (isAtSliders ? SLIDER_WITHOUT_COLON.exec(code) : null) ?? [];
    const item = ITEM.exec(code)?.[1];
    const value = onSlider ?? item ?? code;

    if (isBlank(line)) mended.push('');
    else if (/^([|>]|- |\[[^\]]*$|\{[^}]*$)/.test(value) && onSlider?.startsWith('- ') !== true)
      return undefined;
    else if (number !== undefined) {
      sliderIndent ??= indentOf(line);
      mended.push(`  ${number}: ${asText(value.replace(/^- +/, ''))}`);
    } else if (sliderIndent === undefined || (item === undefined && /:( |$)/.test(code))) return undefined;
    else mended.push(`    - ${asText(value)}`);
  }
  return mended;
}

/** `com_port:COM4`, `com_port = COM4` and `com_port COM4`. */
function withColon(line: string): string {
  return line.replace(/^([a-z][\w -]*?) *(?:= *|:(?=\S))|^(com_port|baud_rate) +(?=[\w/])/i, '$1$2: ');
}

/** A setting that slipped to the right comes back, unless the key above it has no value of its own. */
function mendSettings(lines: readonly string[]): string[] {
  let isWithinKey = false;
  return lines.map((line) => {
    const mended = withColon(SETTING.test(line) && !isWithinKey ? line.trimStart() : line);
    if (TOP_LEVEL_KEY.test(mended)) isWithinKey = /:\s*(#.*)?$/.test(mended);
    return mended;
  });
}

export function mendDeejText(text: string): string {
  const written = text.split('\n').map(withPlainSigns);
  const margin = indentOf(written.find((line) => !isBlank(line)) ?? '');
  const lines = written.map((line) => line.slice(Math.min(margin, indentOf(line))));

  const start = lines.findIndex((line) => HEADER.test(line)) + 1;
  const next = lines.findIndex(
    (line, index) => index >= start && (SETTING.test(line) || TOP_LEVEL_KEY.test(line)),
  );
  const end = next < 0 ? lines.length : next;
  const sliders = start > 0 ? mendSliders(lines.slice(start, end)) : undefined;
  if (!sliders) return mendSettings(lines).join('\n');
  return [
    ...mendSettings(lines.slice(0, start - 1)),
    'slider_mapping:',
    ...sliders,
    ...mendSettings(lines.slice(end)),
  ].join('\n');
}
