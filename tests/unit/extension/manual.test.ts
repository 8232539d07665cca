import { expect, test } from 'vitest';
import { manualPage } from '../../../tools/build/extension-manual.ts';

const blocks = (markdown) => manualPage('a.md', `# A\n\n${markdown}`, ['a.md', 'b.md']).blocks;

test.each([
  ['One\nline, **bold** & `<code>`', 'One line, <b>bold</b> &#38; <tt>&#60;code&#62;</tt>'],
  ['[There](b.md#part), [here](#part), [code](../x.ts)', '<a href="b.md">There</a>, here, code'],
  ['[Web](https://example.org/?a&b)', '<a href="https://example.org/?a&#38;b">Web</a>'],
])('%j is %j', (markdown, markup) => {
  expect(blocks(markdown)).toEqual([{ kind: 'text', markup }]);
});

test('pictures are left out, and lists and tables keep all their text', () => {
  expect(blocks('![Picture](x.png)\n\n<img src="x.png">')).toEqual([]);
  expect(blocks('2. Two')).toEqual([
    { kind: 'list', items: [{ marker: '2.', blocks: [{ kind: 'text', markup: 'Two' }] }] },
  ]);
  expect(blocks('| Key | Default | Use |\n|---|---|---|\n| a | 1 | |')).toEqual([
    { kind: 'table', rows: ['<b>a</b>\n<span alpha="65%">Default:</span> 1'] },
  ]);
});
