// Parts of an application that play under a name of their own.
import { baseName, idOf, matchKey, withoutPackaging } from './names.ts';
import type { StreamOrigin } from './sound.ts';
import { present, wordsOf } from './stated-names.ts';
import { namesInCommand, runsAnother } from './hosts.ts';

/** A library for calls or playback. As an id. */
const LIBRARY =
  /(rtc|voip|voice-?engine|audio-?engine|audioipc-server)$|^(webrtc|tgcalls|pjsua|mediastreamer|lav[fc]\d|lib(mpv|vlc|ao|soundio)|(rt|port|mini)audio|qt-?(multimedia|pulseaudio)|gstreamer|wwise|cpal|java-sound)/;

/** What a helper process adds to the name of its application, as steamwebhelper does. */
const HELPER_ENDING =
  /[-_. ]*(?:(?:web|cef|browser|crash|gpu|audio)[-_. ]?)*(?:helper|sub[-_]?process|webview(?:2|[-_]?host)?|browser-page|(?:web|gpu|content)[-_]?process|plugin-container)$/i;

/** What is left of the name of a helper process that many applications share. As a match key. */
const TOOLKIT = /^(|j?cef(sharp)?|qtwebengine(process)?|webkit|wpe|msedge|unreal)$/;

const SHELL = /^((ba|da|z|fi)?sh|env|systemd|flatpak\w*)$/;

export const isLibrary = (name: string): boolean => LIBRARY.test(idOf(name));

/** The application that a helper process is named after: empty if it names none, and absent for any other program. */
function ownerInName(program: string): string | undefined {
  const bare = withoutPackaging(program);
  const owner = bare.replace(HELPER_ENDING, '');
  if (matchKey(bare) === 'qtwebengineprocess') return '';
  if (owner === bare) return undefined;
  return TOOLKIT.test(matchKey(owner)) ? '' : owner;
}

const isHelperProcess = (program: string): boolean => ownerInName(program) !== undefined;

function starterOf({ process }: StreamOrigin): string | undefined {
  for (const command of process?.ancestorCommands ?? []) {
    const program = baseName(wordsOf(command)[0] ?? '');
    // Above a shell or a service manager is whoever started the application.
    if (SHELL.test(matchKey(program))) break;
    const [name] = runsAnother(program)
      ? namesInCommand({ command, folder: process?.folder })
      : present(program);
    if (name && !isHelperProcess(name)) return name;
  }
  return undefined;
}

/** The application that `program` is a helper process of. `names` are all that its stream has. */
export function ownerOf(program: string, names: readonly string[], origin: StreamOrigin): string | undefined {
  const owner = ownerInName(program);
  if (owner !== '') return owner;
  return starterOf(origin) ?? names.find((name) => !isHelperProcess(name));
}
