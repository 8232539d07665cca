import { CALLABLE_ACTION_NAMES } from '../../schemas/actions.ts';
import type { Run } from './command.ts';

export const DESCRIPTION = 'a mixing desk for application volume';

/** What each word in capitals stands for, in `operands` and after an option. */
export const PLACEHOLDERS = {
  TARGET: 'main, a channel number, an application, or mic for the microphone.',
  CHANNEL: 'A channel number.',
  APPLICATION: 'An application, as a person names it.',
  OUTPUT: 'The name or description of an output, or a part that only one has.',
  PROFILE: 'The name of a profile.',
  ACTION: 'What a button can do, such as play-pause or push-to-talk.',
  ARGUMENT: 'The channel, application, output or profile that the action is for.',
  VOLUME: 'A volume such as 40%, 40 or 0.4. With a sign, as in +5% or 5%-, it is a step.',
  FILE: 'A file.',
  FOLDER: 'A folder.',
  SERIAL: 'The serial number of a desk.',
  PATH: 'The path of a device or a socket.',
} as const;

export interface CommandSpec {
  /** Each `WORD` is needed, each `[WORD]` may be left out. It is a placeholder, a fixed word, or `a|choice`. */
  operands?: string;
  /** An operand may be spread over several words, as in `set channel 1 50 %`; the command sorts them out. */
  takesPhrases?: boolean;
  summary: string;
  details?: string;
  /** The words after `pavu-desk`. */
  example?: string;
  /** Other words that run it, most of them from wpctl, pactl and amixer. */
  aliases?: readonly string[];
  /** Each as `name` or `name VALUE`, with what it does. */
  options?: Readonly<Record<string, string>>;
  /** The option that each letter stands for. */
  shortOptions?: Readonly<Record<string, string>>;
  load(): Promise<{ run: Run }>;
}

const JSON_OPTION = { json: 'Print JSON.' };
const UDEV_OPTIONS = {
  udev: 'Take the one step that needs root, the udev rule, without asking.',
  'no-udev': 'Leave the udev rule alone.',
};

const VOLUME_OPTIONS = {
  options: {
    'limit VOLUME': 'Go no higher than this.',
    quiet: 'Make no remark on a volume without a per cent sign.',
    ...JSON_OPTION,
  },
  shortOptions: { l: 'limit', q: 'quiet' },
};

export const COMMANDS: Readonly<Record<string, CommandSpec>> = {
  status: {
    summary: 'Show the channels and what is on them',
    aliases: ['list', 'ls', 'show', 'info', 'channels'],
    options: JSON_OPTION,
    load: () => import('./commands/status.ts'),
  },
  apps: {
    summary: 'List applications, their properties, and why each is where it is',
    aliases: ['applications', 'list-apps', 'streams'],
    options: { ...JSON_OPTION, all: 'Show every property.' },
    load: () => import('./commands/apps.ts'),
  },
  get: {
    operands: 'TARGET',
    takesPhrases: true,
    summary: 'Print a volume, and whether it is muted',
    example: 'get main',
    aliases: ['get-volume', 'get-mute', 'get-sink-volume', 'get-source-volume', 'sget'],
    options: JSON_OPTION,
    load: () => import('./commands/get.ts'),
  },
  set: {
    operands: 'TARGET VOLUME',
    takesPhrases: true,
    summary: 'Set or step a volume',
    details: `TARGET is ${PLACEHOLDERS.TARGET} VOLUME is 40%, 40 or 0.4; +5% and 5%- are steps.`,
    example: 'set main 40%',
    aliases: ['volume', 'vol', 'set-volume', 'set-sink-volume', 'set-source-volume', 'sset'],
    ...VOLUME_OPTIONS,
    load: () => import('./commands/set.ts'),
  },
  up: {
    operands: 'TARGET [VOLUME]',
    takesPhrases: true,
    summary: 'Turn a volume up, by 5% unless told',
    example: 'up main 10%',
    aliases: ['louder', 'raise', 'increase', 'inc', 'volume-up'],
    ...VOLUME_OPTIONS,
    load: async () => ({ run: (await import('./commands/set.ts')).up }),
  },
  down: {
    operands: 'TARGET [VOLUME]',
    takesPhrases: true,
    summary: 'Turn a volume down, by 5% unless told',
    example: 'down main 10%',
    aliases: ['quieter', 'lower', 'decrease', 'dec', 'volume-down'],
    ...VOLUME_OPTIONS,
    load: async () => ({ run: (await import('./commands/set.ts')).down }),
  },
  mute: {
    operands: 'TARGET [on|off|toggle]',
    takesPhrases: true,
    summary: 'Mute or unmute',
    details: `TARGET is ${PLACEHOLDERS.TARGET} The default is on.`,
    example: 'mute main toggle',
    aliases: ['set-mute', 'set-sink-mute', 'set-source-mute', 'silence'],
    options: JSON_OPTION,
    load: () => import('./commands/mute.ts'),
  },
  unmute: {
    operands: 'TARGET',
    takesPhrases: true,
    summary: 'The same as mute TARGET off',
    example: 'unmute main',
    options: JSON_OPTION,
    load: async () => ({ run: (await import('./commands/mute.ts')).unmute }),
  },
  toggle: {
    operands: 'TARGET',
    takesPhrases: true,
    summary: 'The same as mute TARGET toggle',
    example: 'toggle main',
    aliases: ['toggle-mute', 'mute-toggle'],
    options: JSON_OPTION,
    load: async () => ({ run: (await import('./commands/mute.ts')).toggle }),
  },
  assign: {
    operands: 'APPLICATION CHANNEL|none',
    takesPhrases: true,
    summary: 'Put an application on a channel for good',
    details:
      'The application need not be running. The channel "none" takes it off again. In place of an application, mic gives the channel the microphone.',
    example: 'assign firefox 2',
    aliases: ['move', 'map', 'bind'],
    options: JSON_OPTION,
    load: () => import('./commands/assign.ts'),
  },
  unassign: {
    operands: 'APPLICATION',
    takesPhrases: true,
    summary: 'The same as assign APPLICATION none',
    example: 'unassign firefox',
    aliases: ['unmap', 'unbind'],
    options: JSON_OPTION,
    load: async () => ({ run: (await import('./commands/assign.ts')).unassign }),
  },
  output: {
    operands: '[OUTPUT]',
    takesPhrases: true,
    summary: 'List the outputs, or choose the one that main controls',
    aliases: ['outputs', 'devices', 'sinks', 'set-output', 'set-default', 'set-default-sink'],
    options: JSON_OPTION,
    load: () => import('./commands/output.ts'),
  },
  route: {
    operands: '[TARGET] [OUTPUT|default]',
    takesPhrases: true,
    summary: 'List the routes, or send a channel or an application to an output',
    details:
      'TARGET is a channel number, or an application, which need not be running. The output "default" takes the route away.',
    example: 'route 2 headset',
    aliases: ['routes'],
    options: JSON_OPTION,
    load: () => import('./commands/route.ts'),
  },
  profile: {
    operands: '[PROFILE]',
    takesPhrases: true,
    summary: 'List the profiles, or switch to one',
    details: 'In place of a name, next and previous go through them in turn.',
    aliases: ['profiles'],
    options: {
      create: 'Make PROFILE as a copy of the active profile.',
      delete: 'Delete PROFILE.',
      ...JSON_OPTION,
    },
    load: () => import('./commands/profile.ts'),
  },
  do: {
    operands: 'ACTION [ARGUMENT]',
    takesPhrases: true,
    summary: 'Do what a button can do',
    details: `ACTION is one of ${CALLABLE_ACTION_NAMES.join(', ')}. Without an option, it is a press and its release.`,
    example: 'do play-pause 2',
    aliases: ['action'],
    options: {
      press: 'Only press. The hold lasts until --release, or for two minutes.',
      release: 'Only let go.',
    },
    load: () => import('./commands/do.ts'),
  },
  watch: {
    summary: 'Print a line for each change',
    aliases: ['monitor', 'subscribe'],
    options: { json: 'Print one JSON object a line.', levels: 'Print meter levels too.' },
    load: () => import('./commands/watch.ts'),
  },
  config: {
    operands: 'check [FILE]',
    summary: 'Check a config file, and print it as JSON with all defaults',
    options: { json: 'Changes nothing: the output is JSON anyway.' },
    load: () => import('./commands/config.ts'),
  },
  import: {
    operands: 'FILE',
    summary: "Carry over deej's config.yaml or a Pavu Mixer config",
    details: 'It reports what it could not carry over, and keeps a backup of the config that it changes.',
    example: 'import config.yaml --port /dev/ttyUSB0',
    options: {
      'port PATH': "The deej board's serial port, in place of the file's com_port.",
      'config FILE': 'Change this config file.',
      'dry-run': 'Report, and write nothing.',
      ...JSON_OPTION,
    },
    shortOptions: { n: 'dry-run' },
    load: () => import('./commands/import.ts'),
  },
  serve: {
    summary: 'Run the helper in the foreground',
    options: {
      'config FILE': 'Use this config file.',
      'desk-socket PATH': 'Use the desk on this socket, and no USB. PAVU_DESK_SOCKET does the same.',
    },
    load: () => import('./commands/serve.ts'),
  },
  'virtual-desk': {
    summary: 'Run a desk in the terminal',
    options: {
      'socket PATH': 'Listen here, and not where a running helper looks by itself.',
      'protocol 1|2': 'The version of the desk protocol; 2 by default.',
    },
    load: () => import('./commands/virtual-desk.ts'),
  },
  firmware: {
    operands: '[FILE]',
    summary: "Show a desk's firmware version, or update it from FILE",
    details:
      'Only a desk built on a Raspberry Pi Pico can be updated this way. An interrupted update can be repeated.',
    options: {
      'desk SERIAL': 'Update this desk, if several are plugged in.',
      'drive FOLDER': "Write to the Pico's boot drive that is mounted here.",
      ...JSON_OPTION,
    },
    load: () => import('./commands/firmware.ts'),
  },
  install: {
    summary: 'Install the extension and the helper for this user',
    options: {
      'no-extension': 'Install only the helper.',
      'no-start': 'Do not start the helper now.',
      ...UDEV_OPTIONS,
      ...JSON_OPTION,
    },
    load: () => import('./commands/install.ts'),
  },
  uninstall: {
    summary: 'Undo install, and keep the config',
    options: { ...UDEV_OPTIONS, ...JSON_OPTION },
    load: () => import('./commands/uninstall.ts'),
  },
  completion: {
    operands: 'bash|zsh|fish',
    summary: 'Print the script that completes commands in a shell',
    example: 'completion zsh',
    aliases: ['completions'],
    load: () => import('./completion/print.ts'),
  },
  doctor: {
    summary: 'Check every link from the files to the desk, and say how to mend it',
    options: JSON_OPTION,
    load: () => import('./commands/doctor.ts'),
  },
};
