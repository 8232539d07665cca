// What one entry of a slider stands for.
import { readChannel, readNoChannel } from '../../../input/channel.ts';
import { piecesOfList, readApplications } from '../../../input/names.ts';
import { nearest } from '../../../input/nearest.ts';
import { readDeviceTarget, readNonApplication } from '../../../input/target.ts';
import { plain } from '../../../input/text.ts';
import { baseName, matchKey } from '../../../mixer/names.ts';

export type Entry =
  | { kind: 'main' }
  | { kind: 'target'; target: string; meaning: string }
  | { kind: 'rule'; rule: Record<string, string>; meaning: string }
  | { kind: 'app'; meaning: string }
  | { kind: 'fault'; fault: string };

const KEYWORDS = ['master', 'system', 'deej.unmapped', 'deej.current'];
const MEANINGS = new Map([
  ['microphone', 'the microphone'],
  ['rest', 'all other applications'],
  ['focused', 'the focused application'],
]);

const FORK_DEVICE = /^(?:\w+\.)?device: *(?:.*~)?(.+)$/i;
const SERVER_DEVICE = /^(?:alsa|bluez)_(output|sink|input|source)\./;
const PROGRAM_AND_NAME = /^([^:]+): +(.+)$/;
const WINDOWS_DEVICE = /^.+ \(.+\)$|^\{0\.0\./;
const CHOOSE_DEVICE = 'choose the device for a channel in preferences';

const FAULTS: [RegExp, string][] = [
  [/\.monitor$/, 'a monitor has no volume of its own to set'],
  [/^(speakers?|head(phones?|set))$/i, `it names no one device; ${CHOOSE_DEVICE}`],
  [/^https?:|^www\.|^[\w-]+\.(com|tv|net)$/i, 'a web page plays through its browser, so name that'],
  [
    /[*?]|^[\^/].*[$/]$|^\^/,
    'a name has no wildcards here; write each name, or a pattern in property-matches',
  ],
  [
    /^(explorer|audiodg|svchost|wwahost|applicationframehost|shellexperiencehost|systemsettings|wmplayer|msedgewebview2|(music|video)\.ui|microsoft\.media\.player)\.exe$/i,
    'it is a part of Windows',
  ],
];

/** The names in one text, which people fill with groups in every way. A program's name has no comma. */
export function namesIn(text: string): string[] {
  return text
    .split('\n')
    .map((line) =>
      plain(line)
        .replace(/^- */, '')
        .replace(/^\((.*)\)$|(?<=\.exe) \([^()]*\)$/i, '$1')
        .replace(/^[[{](?!0\.0\.)(.*?)[\]}]?$|^([^[]*)\]$/, '$1$2'),
    )
    .flatMap((line) => {
      if (FORK_DEVICE.test(line) || readDeviceTarget(line)) return [line];
      const isOneProgram = /^[^;|]*\.exe$/i.test(line) && line.match(/\.exe/gi)?.length === 1;
      if (isOneProgram && readApplications(line).length === 1) return [line.replace(/, ?/g, ' ')];
      if (/^[^,]+ \([^()]*,.*\)$/.test(line)) return [line];
      if (/^[^\s\p{Lu}]+( (and|[+&/-]) [^\s\p{Lu}]+)+$/u.test(line)) return line.split(/ (?:and|[+&/-]) /);
      return piecesOfList(
        line.replace(/(?<=\.exe) *[/+&] *(?=\S)|(?<=\.exe) +(?:and +|- *)?(?=[^\s(])/gi, ','),
      );
    })
    .filter(
      (name) => !/^-*$/.test(name) && (readNoChannel(name) === undefined || /^(no|auto|remove)$/i.test(name)),
    );
}

const device = (direction: string, name: string): Entry => ({
  kind: 'target',
  target: `${direction}:${name}`,
  meaning: `the ${direction} ${name}`,
});

const exactly = (text: string): string => `(?i)^${text.replace(/[\\.+*?()|[\]{}^$]/g, '\\$&')}$`;

function readKeyword(name: string): Entry | undefined {
  // Each fork puts its own name before these two.
  const word = name
    .toLowerCase()
    .replace(/\.$/, '')
    .replace(/^(?:\w+[. _-])?(unmapped)$|^(?:\w+\.|deej[ _-])?(current)$/, 'deej.$1$2');
  if (/^system( ?sounds?)?$/.test(word))
    return { kind: 'rule', rule: { 'media.role': 'event' }, meaning: 'system sounds' };
  const target = /^(master|main)\b/.test(word) ? readChannel(word) : readNonApplication(word);
  if (target === 'main') return { kind: 'main' };
  const meaning = MEANINGS.get(target ?? '');
  return target && meaning ? { kind: 'target', target, meaning } : undefined;
}

/** In ReeeMiks, an entry may be a program and its stream's name, as in `discord: webrtc voiceengine`. */
export function readEntry(name: string, isReeeMiks: boolean): Entry {
  const keyword = readKeyword(name);
  if (keyword) return keyword;
  const fault = (cause: string): Entry => ({ kind: 'fault', fault: cause });
  const cause = FAULTS.find(([pattern]) => pattern.test(name))?.[1];
  if (cause) return fault(cause);

  const spelt = readDeviceTarget(name);
  const deviceName = spelt?.name ?? FORK_DEVICE.exec(name)?.[1]?.trim();
  if (WINDOWS_DEVICE.test(deviceName ?? name) && !name.includes('~') && !/ \(deleted\)$/.test(name))
    return fault(`it is the Windows name of a device; ${CHOOSE_DEVICE}`);
  const way = SERVER_DEVICE.exec(deviceName ?? name)?.[1];
  if (deviceName ?? way)
    return device(
      spelt?.direction ?? (way === 'input' || way === 'source' ? 'input' : 'output'),
      deviceName ?? name,
    );

  const meant = /\.exe$/i.test(name) ? undefined : nearest(name, KEYWORDS, 1);
  if (meant) return fault(`did you mean ${meant}?`);
  if (/^(deej|reeemiks)\./i.test(name)) return fault('Pavu Desk has no such target');

  const [, program, stream] = PROGRAM_AND_NAME.exec(name) ?? [];
  if (isReeeMiks && program && stream) {
    const rule = { 'application.process.binary': exactly(program), 'application.name': exactly(stream) };
    return { kind: 'rule', rule, meaning: `${stream} of ${program}` };
  }
  const app = baseName(name)
    .replace(/(\.exe)+$| \(deleted\)$/i, '')
    .trim();
  if (/\.exe\b/i.test(app) || (/[:=~]/.test(app) && !/\.exe$/i.test(name)))
    return fault('Pavu Desk has no such kind of entry; write the name of the program alone');
  if (!/[\\/]/.test(name) || /^([a-z]:|[/~%])|\\/i.test(name))
    return matchKey(app) ? { kind: 'app', meaning: app } : fault('it names no program');
  return fault('it could be a path or several names; write a group as [firefox, mpv]');
}
