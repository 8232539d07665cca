// Actions that are valid, and can never take effect on their button.
import { traitsOf, type Action } from '../../../schemas/actions.ts';
import type { ControllerEntry } from '../../../schemas/config-controllers.ts';
import { entriesOf } from '../../../schemas/controllers.ts';
import type { MidiButton } from '../../../schemas/midi.ts';
import { quoted } from '../../input/text.ts';
import type { Remark } from '../error.ts';

const SHELL_WORD = /^(\||\|\||&&?|;|\d?>>?|<)$|^\$[{(A-Z_]|^~\//;

function commandFault([program = '', ...words]: readonly string[]): string | undefined {
  if (words.length === 0 && /\s/.test(program) && !/^~?\/(?!.*\s[-/"'$~])/.test(program)) {
    const pieces = program.trim().split(/\s+/).map(quoted).join(', ');
    return `${quoted(program)} is taken as the name of one program; write each word in its own quotes, as in [${pieces}]`;
  }
  const forShell = /(^|\/)(ba|da|z|fi)?sh$/.test(program)
    ? undefined
    : words.find((word) => SHELL_WORD.test(word));
  return (
    forShell &&
    `no shell reads ${quoted(forShell)}, so the program gets it as it stands; for a shell write ["sh", "-c", "…"]`
  );
}

function* actionOddities(
  button: Action & Partial<MidiButton>,
  kind: ControllerEntry['kind'],
  profiles: readonly string[],
): Generator<Remark> {
  const hasRelease = kind !== 'pavu' && !button.latching && button.type !== 'program';
  if (traitsOf(button.action).whileHeld === 'lasts' && !hasRelease)
    yield {
      path: ['action'],
      message: `this button does not say when it is let go, so it cannot hold ${button.action}; use "mute" on a channel with target = "microphone"`,
    };
  if (button.action === 'profile' && !profiles.includes(button.profile))
    yield {
      path: ['profile'],
      message: `there is no profile ${quoted(button.profile)}; write one of ${profiles.map(quoted).join(', ')}`,
    };
  if (button.action === 'assign-focused' && button.channel === 'main')
    yield { path: ['channel'], message: 'main takes no applications; write the number of a channel' };
  const message = button.action === 'command' && commandFault(button.command);
  if (message) yield { path: ['command'], message };
}

export function* buttonOddities(controller: ControllerEntry, profiles: readonly string[]): Generator<Remark> {
  const list = controller.kind === 'midi' ? 'controls' : 'buttons';
  for (const [index, entry] of entriesOf(controller).entries()) {
    if (entry.action === 'volume') continue;
    for (const { path, message } of actionOddities(entry, controller.kind, profiles))
      yield { path: [list, index, ...path], message };
  }
}
