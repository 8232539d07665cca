import manifest from '../../package.json' with { type: 'json' };
import { messageOf, NoHelperError } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { InputError } from '../input/text.ts';
import { EXIT } from './command.ts';
import { commandHelp, overview } from './help.ts';
import { print } from './output.ts';
import { parseCommandLine } from './parse.ts';

async function dispatch(words: string[]): Promise<number> {
  if (words[0] === '__complete') return (await import('./completion/answer.ts')).answer(words.slice(1));
  const request = parseCommandLine(words);
  switch (request.wants) {
    case 'version':
      return print(manifest.version);
    case 'help':
      return print(request.command ? commandHelp(request.command) : overview());
    case 'usage':
      process.stderr.write(`${overview()}\n`);
      return EXIT.usage;
    case 'run':
      return (await request.command.spec.load()).run(request.operands, request.options);
  }
}

export async function runCommandLine(words: string[]): Promise<number> {
  try {
    return await dispatch(words);
  } catch (error) {
    log(messageOf(error));
    if (error instanceof InputError) return EXIT.usage;
    return error instanceof NoHelperError ? EXIT.noHelper : EXIT.failed;
  }
}
