import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

test.each([
  ['helper/mixer/a.ts', 'node:fs', false],
  ['helper/mixer/a.ts', '../audio/server.ts', false],
  ['helper/mixer/a.ts', '../../schemas/channels.ts', true],
  ['helper/desks/pavu/a.ts', '../../audio/server.ts', false],
  ['helper/audio/a.ts', '../bus/service.ts', false],
  ['helper/audio/a.ts', '../mixer/sound.ts', true],
  ['helper/virtual-desk/a.ts', '../mixer/mixer.ts', false],
  ['helper/virtual-desk/a.ts', '../desks/desk.ts', false],
  ['helper/virtual-desk/a.ts', '../desks/pavu/wire.ts', true],
  ['extension/shell/a.ts', '../../helper/common/text.ts', false],
])('%s importing %s: %s', async (filePath, source, isAllowed) => {
  const [{ messages }] = await eslint.lintText(`import '${source}';\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(isAllowed ? [] : ['no-restricted-imports']);
});

test('a circle is refused, even a long one of types', async () => {
  const text = "export type { Config } from './config.ts';\n";
  const [{ messages }] = await eslint.lintText(text, { filePath: 'schemas/midi.ts' });
  expect(messages).toMatchObject([{ ruleId: 'own/no-import-circles' }]);
});
