// Programs that play for something else: a runtime for a game, the sound server for a phone.
import { memoised } from './memo.ts';
import { baseName, matchKey, withoutPackaging, withoutVersion } from './names.ts';
import type { ProcessInfo, Properties } from './sound.ts';
import { isEngine, isLoader, isRuntime, namingPart, present, wordsOf } from './stated-names.ts';

/** As match keys, like all the patterns for names of programs. */
const OTHER_RUNTIME =
  /^(pythonw|pypy\d*|luajit|love|godot\d*|nw|bun|deno|nodejs|monosgen|tclsh\d*|wish\d*|guile|box(86|64)|fex\w*)$/;
const SERVER_PROGRAM = /^(wireplumber\w*|pipewire(pulse|mediasession)?|pulseaudio|bluealsa(aplay)?)$/;
const PLAYS_FILES = /^(pacat|paplay|pw(cat|play))$/;

/** Options of runtimes whose value is the next word. */
const TAKES_VALUE =
  /^(-(cp|classpath|p|r|I|W|X)|--(class-path|module-path|add-[a-z]+|require|import|depsfile|runtimeconfig))$/;
const RUNS_CODE = /^-[ce]$/;
const SUBCOMMAND = /^(run|exec)$/;
const PROGRAM_FILE = /\.(asar|jar|pyw?|pyz|[cm]?[jt]s|rb|pl|lua|php|tcl|scm|dll|exe|love|pck|nw)$/i;

/** Parts of paths and packages that say what a thing is, and not which. */
const COMMON_PART =
  /^(client|game|launcher|launch|loader|run|start|play|player|desktop|application|core|impl|ui|gui|cli|bootstrap|libs|target|release|current|versions?|binaries|win(32|64)|x(64|86)|downloads|documents)$/i;
const PERSONAL_FOLDER = /^(?:[a-z]:)?[/\\](?:home[/\\][^/\\]+|root|tmp)(?=[/\\])|^[a-z]:/i;
const LONGEST_FILE_NAME = 255;
const CODE_HOST = /^(github|gitlab|codeberg)$/;

/** Windows games are installed in a folder with their title. */
const TITLE_FOLDER =
  /[/\\](?:steamapps[/\\]common|Program Files(?: \(x86\))?|(?:GOG )?Games)[/\\]([^/\\]+)[/\\]/gi;

/** A Java program keeps its files in a hidden folder with its name, whichever loader starts it. */
const OWN_FOLDER =
  /\/\.(?!(?:local|config|cache|var|steam|m2|gradle|jdks|sdkman)\b)([a-z][\w-]+)(?=[/:\n]|$)/i;

/** Whether the command line says more than the program's name. */
export const runsAnother = memoised((program): boolean => {
  const key = matchKey(withoutVersion(program));
  return OTHER_RUNTIME.test(key) || isLoader(key) || (isRuntime(key) && !PLAYS_FILES.test(key));
});

export const isWindowsProgram = (name: string): boolean => /\.exe$/i.test(name);
export const isServerProgram = (program: string): boolean => SERVER_PROGRAM.test(matchKey(program));

/** One process of such a program may play for several applications. */
export const isHost = memoised(
  (program): boolean => runsAnother(program) || isRuntime(program) || isServerProgram(program),
);

export const isTelling = (part: string): boolean =>
  part.length <= LONGEST_FILE_NAME &&
  !COMMON_PART.test(withoutVersion(withoutPackaging(part))) &&
  /\p{L}/u.test(part) &&
  namingPart(part) !== undefined;

/** `net.minecraft.client.main.Main` is minecraft, and `com.megacrit.cardcrawl.Launcher` is cardcrawl. */
function namesOfClass(name: string): string[] {
  const parts = name.split('.');
  const className = parts.pop() ?? '';
  if (/^([a-z]{2,3}|info)$/.test(parts[0] ?? '') && parts.length > 1) parts.shift();
  if (CODE_HOST.test(parts[0] ?? '')) parts.shift();
  const end = parts.findIndex((part) => !isTelling(part));
  const makerAndProduct = parts.slice(0, end < 0 ? 2 : Math.min(end, 2));
  return [...makerAndProduct.reverse(), className].filter(isTelling);
}

/** A file such as main.py or client.jar is known by its folder. */
function nameOfFile(path: string, folder = ''): string[] {
  const whole = /^([/\\]|[a-z]:)/i.test(path) ? path : `${folder}/${path}`;
  const parts = whole.replace(PERSONAL_FOLDER, '').replace(PROGRAM_FILE, '').split(/[/\\]/);
  return present(parts.findLast(isTelling));
}

/** The class, module or file that follows a runtime's own options. */
function namesOfOperand(runtime: string, words: readonly string[], folder: string | undefined): string[] {
  for (let index = 1; index < words.length; index++) {
    const word = words[index] ?? '';
    if (RUNS_CODE.test(word)) break;
    if (TAKES_VALUE.test(word)) index++;
    else if (/^[-@]|^\d+$/.test(word) || SUBCOMMAND.test(word)) continue;
    else if (runtime.startsWith('java') && !PROGRAM_FILE.test(word)) return namesOfClass(baseName(word));
    else
      return runtime.startsWith('py') && words[index - 1] === '-m'
        ? word.split('.').slice(0, 1)
        : nameOfFile(word, folder);
  }
  return [];
}

/** What a runtime or Wine runs, the best name first. */
export function namesInCommand({ command, folder }: Pick<ProcessInfo, 'command' | 'folder'>): string[] {
  const words = wordsOf(command);
  const windowsProgram = words.find(isWindowsProgram);
  if (windowsProgram) {
    const title = [...windowsProgram.matchAll(TITLE_FOLDER)].at(-1)?.[1];
    return present(...nameOfFile(windowsProgram, folder), title);
  }
  const runtime = baseName(words[0] ?? '');
  if (!runsAnother(runtime) || isLoader(runtime)) return [];
  const ownFolder = runtime.startsWith('java')
    ? OWN_FOLDER.exec([folder, ...words].join('\n'))?.[1]
    : undefined;
  return present(...namesOfOperand(runtime, words, folder), ownFolder);
}

/** The device or network peer that the sound server plays for. */
export function namesOfGuest(properties: Properties): string[] {
  const descriptions = ['node.description', 'device.description', 'media.name'].map((key) =>
    properties.get(key)?.replace(/ \(codec [^)]*\)$/, ''),
  );
  return present(...descriptions)
    .filter((name) => !isEngine(name) && !isServerProgram(name))
    .slice(0, 1);
}
