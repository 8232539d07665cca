// The names that a stream gives itself, or else those of its process.
// Saved assignments and seats hold these names, so what they give for a stream must not change.
import { baseName, idOf, matchKey, shortName, withoutPackaging } from './names.ts';
import type { ProcessInfo, Properties, StreamOrigin } from './sound.ts';

const LONGEST_NAME = 128;

/** A sound library that speaks for a program may put the program's name inside its own. */
const WRAPPED_NAME =
  /^(?:[^[]*\b(?:ALSA|OSS)\b[^[]*\[(.+)\]|alsa_playback\.(.+)|(.+) (?:input|VoiceEngine))$/i;

/** What engines and libraries call themselves, or any stream, when a program gives no name. As match keys. */
const ENGINE_NAME =
  /^(chrom(e|ium)|webrtc|(lib)?sdl\d*(application)?|openal(soft)?|cubeb\w*|fmod\w*|miniaudio|portaudio|libcanberra|(alsa|audio|simple)?(playback|stream|src|output)+)$/;

/** Programs that only load another. Chromium starts its own children as /proc/self/exe. */
const LOADER =
  /^(electron|exe|wine(64)?(preloader)?|ldlinux\w*|apprun|bwrap|zypak\w*|qtwebengineprocess|webkitwebprocess)$/;

/** Programs that usually run on behalf of another, but that people also name. */
const RUNTIME =
  /^(javaw?|python|ruby|perl|lua|php|node|gjs(console)?|mono|dotnet|pacat|paplay|pw(cat|play))$/;

/** Folders and files that every program of its kind has. */
const ANONYMOUS_PATH_PART =
  /^(|\.+|app|app\.asar|resources|main|index|__main__|dist|out|build|src|bin|lib|share|usr|opt)$/i;

export const isLoader = (name: string): boolean => LOADER.test(matchKey(name));
export const isRuntime = (name: string): boolean => RUNTIME.test(matchKey(name));
export const isEngine = (name: string): boolean => ENGINE_NAME.test(matchKey(name));

export function present(...names: (string | undefined)[]): string[] {
  return names.map((name) => name?.trim().slice(0, LONGEST_NAME) ?? '').filter((name) => idOf(name) !== '');
}

export function unwrap(name: string | undefined): string | undefined {
  return (
    WRAPPED_NAME.exec(name?.slice(0, LONGEST_NAME) ?? '')
      ?.slice(1)
      .find(Boolean) ?? name
  );
}

export function namingPart(path: string | undefined): string | undefined {
  return path?.split(/[/\\]/).findLast((part) => !ANONYMOUS_PATH_PART.test(withoutPackaging(part)));
}

/** Chromium rewrites its command line into one string. */
export function wordsOf(command: readonly string[]): readonly string[] {
  return command.length === 1 ? (command[0]?.split(/ (?=--)/) ?? []) : command;
}

/** What a loader or runtime is running. */
function loadedProgram({ command }: ProcessInfo): string | undefined {
  const windowsProgram = command.find((argument) => /\.exe$/i.test(argument));
  if (windowsProgram) return baseName(windowsProgram);

  const words = wordsOf(command);
  const option = words.find((word) => /^--(app-path|user-data-dir)=/.test(word));
  const script = words.slice(1).find((word) => /^[^-][^:]*\.(asar|jar|py|[cm]?js|rb|pl|lua)$/.test(word));
  const firstOperand = /^[^-\s]*\/\S+$/.test(words[1] ?? '') ? words[1] : undefined;
  return namingPart(option?.slice(option.indexOf('=') + 1) ?? script ?? firstOperand);
}

export function binaryOf(properties: Properties): string {
  return baseName(properties.get('application.process.binary') ?? '').replace(' (deleted)', '');
}

export function sandboxIdOf(properties: Properties): string | undefined {
  return properties.get('pipewire.access.portal.app_id') ?? properties.get('pipewire.snap.id');
}

/** Tiers of names, the most telling first. The first tier that has any decides who this is. */
function* nameTiers(origin: StreamOrigin): Generator<string[]> {
  const { properties } = origin;
  const sandboxId = sandboxIdOf(properties);
  const name = present(unwrap(properties.get('application.name')));
  const binary = present(binaryOf(properties));
  const appIds = present(sandboxId, properties.get('application.id'));
  const programs = [...name.filter((each) => !isEngine(each)), ...binary];
  const runtimes = programs.filter(isRuntime);

  // A sandbox may hold a launcher's games, so its id ranks below a name of the program's own.
  const own = [...programs.filter((each) => !isLoader(each) && !isRuntime(each)), ...appIds.map(shortName)];
  yield own.length > 0 ? [...own, ...appIds, ...runtimes] : [];

  const { process } = origin;
  const executable = present(baseName(process?.command[0]?.split(' --')[0] ?? ''));
  const runsAnother = executable.every(
    (each) => isLoader(each) || (isRuntime(each) && !/^p(a|w-)/.test(each)),
  );
  const loaded = !process ? [] : runsAnother ? present(loadedProgram(process)) : executable;
  yield [...loaded.filter((each) => !isRuntime(each)), ...runtimes];
  yield present(process?.scopeApp).flatMap((app) => [shortName(app), app]);

  const node = present(
    properties.get('node.description'),
    unwrap(properties.get('node.name'))?.split('.')[0],
  );
  yield node.filter((each) => !isEngine(each) && !isLoader(each));
  yield [...binary, ...name];
  yield present(properties.get('media.name'));
  yield node;
}

export function statedNames(origin: StreamOrigin): string[] {
  for (const tier of nameTiers(origin)) if (tier.length > 0) return tier;
  return ['Unnamed'];
}
