import { isBackground } from './background.ts';
import {
  isHost,
  isServerProgram,
  isTelling,
  isWindowsProgram,
  namesInCommand,
  namesOfGuest,
  runsAnother,
} from './hosts.ts';
import { memoised } from './memo.ts';
import { idOf, matchKey, withoutPackaging, withoutVersion } from './names.ts';
import { isLibrary, ownerOf } from './parts.ts';
import { keysOf, type Findable } from './search.ts';
import type { StreamOrigin } from './sound.ts';
import { binaryOf, isEngine, present, sandboxIdOf, statedNames, unwrap } from './stated-names.ts';

export interface Identity extends Findable {
  name: string;
  /** The id that the stream's own words give, which release 0.1 saved in the state file. */
  statedId: string;
  /** All that it goes by, the best first. */
  aliases: readonly string[];
  sandboxId: string | undefined;
  /** Event sounds, speech and plumbing, which only a rule takes. */
  background: boolean;
  /** Absent if its program may play for several applications. */
  program: Program | undefined;
}

interface Program {
  key: string;
  pid: string | undefined;
  /** The stream gives no name but an engine's. */
  isNameless: boolean;
  /** The stream's name begins with the program's. */
  isNamesake: boolean;
}

/** `own` is the name that the application gives itself, unless that is a library's. */
function programOf(
  { properties }: StreamOrigin,
  binary: string,
  own: string | undefined,
): Program | undefined {
  if (binary === '' || isHost(binary)) return undefined;
  const key = matchKey(binary);
  const pid = properties.get('application.process.id');
  return { key, pid, isNameless: !own, isNamesake: matchKey(own ?? '').startsWith(key) };
}

/** Two games may share the program of their engine, so one program is not proof enough. */
function areOneApplication(a: Program | undefined, b: Program | undefined): boolean {
  if (!a || a.key !== b?.key) return false;
  const isOneProcess = a.pid !== undefined && a.pid === b.pid;
  return isOneProcess || a.isNameless || b.isNameless || (a.isNamesake && b.isNamesake);
}

/** Whether a name is that of an application, and not of what it is built with or runs in. */
const isTitle = memoised((name): boolean => {
  return !isEngine(name) && !isLibrary(name) && !isHost(name) && (!isWindowsProgram(name) || isTelling(name));
});

function withoutItsName(origin: StreamOrigin): StreamOrigin {
  const properties = new Map(origin.properties);
  properties.delete('application.name');
  return {
    properties,
    ownedByServer: origin.ownedByServer,
    get process() {
      return origin.process;
    },
  };
}

function hostedNames(origin: StreamOrigin, program: string, own: string | undefined): string[] {
  if (isServerProgram(program)) return own ? [] : namesOfGuest(origin.properties);
  const process = runsAnother(program) || isWindowsProgram(program) ? origin.process : undefined;
  return process ? namesInCommand(process) : [];
}

function identifyAlone(origin: StreamOrigin): Identity {
  const { properties } = origin;
  const stated = statedNames(origin);
  const [first = ''] = stated;
  const [binary = ''] = present(binaryOf(properties));
  const sandboxId = sandboxIdOf(properties);
  const [given] = present(unwrap(properties.get('application.name')));
  const own = given && isTitle(given) ? given : undefined;

  const plain =
    given && binary && isLibrary(given) ? [...statedNames(withoutItsName(origin)), ...stated] : stated;
  const hosted = hostedNames(origin, binary || first, own);
  const hasId = sandboxId !== undefined || properties.has('application.id');
  const isNamed = own !== undefined || (hasId && isTitle(first));
  const names = isNamed ? [...plain, ...hosted] : [...hosted, ...plain];

  // A title may end in Helper too, so only the name of a program's file counts.
  const file =
    [own ?? '', first].find(isWindowsProgram) ?? (own && matchKey(own) !== matchKey(binary) ? '' : binary);
  const [best = first] = present(ownerOf(file, names, origin), names[0]);

  // The program chromium calls itself Chromium.
  const spelling = given && idOf(given) === idOf(best) ? given : best;
  const name = withoutPackaging(withoutVersion(spelling));
  return {
    id: idOf(name),
    name,
    statedId: idOf(withoutPackaging(first)),
    aliases: [...new Set([best, ...names].map(withoutVersion))],
    ...keysOf(names, [best], [properties]),
    sandboxId,
    background: isBackground(origin),
    program: programOf(origin, binary, own),
  };
}

/**
 * A stream joins an application that is `open` already, if both come from one program.
 * `before` is what it was until its properties changed; it stays with its application while its name does.
 */
export function identify(origin: StreamOrigin, open: Iterable<Identity> = [], before?: Identity): Identity {
  const alone = identifyAlone(origin);
  const join = ({ id, name }: Identity): Identity =>
    id === alone.id
      ? alone
      : {
          ...alone,
          id,
          name,
          aliases: [name, ...alone.aliases],
          looseKeys: () => new Set([...alone.looseKeys(), matchKey(id)]),
        };

  if (alone.background || !alone.program) return alone;
  if (before?.statedId === alone.statedId && before.program?.key === alone.program.key) return join(before);
  for (const other of open) {
    if (other !== before && !other.background && areOneApplication(alone.program, other.program))
      return join(other);
  }
  return alone;
}
