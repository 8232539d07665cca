// Turns the pages of docs/ into what the preferences can show, with no browser and no network. Pictures are left out.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import type { ManualBlock, ManualPage } from '../../schemas/manual.ts';
import { ROOT } from '../lib/paths.ts';

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

class Converter {
  /** `files` are the other pages, to which a link can lead. */
  constructor(private readonly files: readonly string[]) {}

  blocks(tokens: Token[]): ManualBlock[] {
    return (tokens as MarkedToken[]).flatMap((token): ManualBlock[] => {
      if (token.type === 'code') return [{ kind: 'code', markup: escaped(token.text) }];
      if (token.type === 'table') return [{ kind: 'table', rows: this.#rows(token) }];
      if (token.type === 'list') return [this.#list(token)];
      if (token.type === 'blockquote') return this.blocks(token.tokens);
      const markup = this.#inline([token]).trim();
      const kind = token.type !== 'heading' ? 'text' : token.depth > 2 ? 'subheading' : 'heading';
      return markup ? [{ kind, markup }] : [];
    });
  }

  #list({ ordered, start, items }: Tokens.List): ManualBlock {
    const marker = (index: number): string => (ordered ? `${Number(start) + index}.` : '•');
    return {
      kind: 'list',
      items: items.map(({ tokens }, index) => ({ marker: marker(index), blocks: this.blocks(tokens) })),
    };
  }

  #rows({ header, rows }: Tokens.Table): string[] {
    const line = ({ tokens }: Tokens.TableCell, column: number): string => {
      const [heading, text] = [this.#inline(header[column]?.tokens ?? []), this.#inline(tokens)];
      if (column === 0) return text && `<b>${text}</b>`;
      return text && heading && header.length > 2 ? `<span alpha="65%">${heading}:</span> ${text}` : text;
    };
    return rows.map((cells) => cells.map(line).filter(Boolean).join('\n')).filter(Boolean);
  }

  #inline(tokens: Token[]): string {
    const convert = (token: MarkedToken): string => {
      if (token.type === 'image' || token.type === 'html') return '';
      if (token.type === 'codespan') return `<tt>${escaped(token.text)}</tt>`;
      if (!('tokens' in token && token.tokens))
        return 'text' in token ? escaped(token.text.replace(/\s*\n\s*/g, ' ')) : ' ';
      const inner = this.#inline(token.tokens);
      if (token.type === 'strong') return `<b>${inner}</b>`;
      if (token.type === 'em') return `<i>${inner}</i>`;
      const target = token.type === 'link' && this.#target(token.href);
      return target ? `<a href="${escaped(target)}">${inner}</a>` : inner;
    };
    return (tokens as MarkedToken[]).map(convert).join('');
  }

  #target(href: string): string | undefined {
    return href.startsWith('https://') ? href : this.files.find((file) => file === href.split('#')[0]);
  }
}

export function manualPage(file: string, markdown: string, files: readonly string[]): ManualPage {
  const [title, ...tokens] = Lexer.lex(markdown) as MarkedToken[];
  if (title?.type !== 'heading') throw new Error(`docs/${file} must start with a heading.`);
  const others = files.filter((other) => other !== file);
  return { file, title: title.text.replaceAll('`', ''), blocks: new Converter(others).blocks(tokens) };
}

/** The pages that the README's tables link to, in that order. */
export function manual(): ManualPage[] {
  const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8');
  const tables = read('README.md').match(/^\|.*/gm) ?? [];
  const files = [...new Set(tables.join().match(/(?<=\(docs\/)[\w-]+\.md(?=\))/g))];
  return files.map((file) => manualPage(file, read('docs', file), files));
}
