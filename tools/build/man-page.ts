// The manual page, in roff, from the table of commands.
import { EXIT_MEANINGS } from '../../helper/cli/command.ts';
import { COMMANDS, DESCRIPTION, PLACEHOLDERS, type CommandSpec } from '../../helper/cli/commands.ts';
import metadata from '../../metadata.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };

/** mandoc wants a date, and the day of the build would make two builds differ. */
const REVISED = '2026-12-24';

/** A bare hyphen or quote would be typeset as another character, and could not be pasted into a shell. */
const ESCAPES: Record<string, string> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '`': '\\(ga',
  '"': '\\(dq',
  '~': '\\(ti',
};

function text(plain: string): string {
  const escape = (sign: string): string =>
    ESCAPES[sign] ?? `\\[u${(sign.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`;
  return plain.replace(/[\\'`"~-]|[^\n -~]/gu, escape).replace(/^\./gm, '\\&.');
}

/** What is typed as it stands is bold, and placeholders are italic. */
function syntax(notation: string): string {
  return notation.replace(
    /[^\s|[\],]+/g,
    (word) => `\\f${/^[A-Z]+$/.test(word) ? 'I' : 'B'}${text(word)}\\fR`,
  );
}

const paragraph = (plain: string): string[] => ['.PP', text(plain)];

const definitions = (entries: [term: string, meaning: string][]): string[] =>
  entries.flatMap(([term, meaning]) => ['.TP', syntax(term), text(meaning)]);

function optionsOf({ options = {}, shortOptions = {} }: CommandSpec): [string, string][] {
  return Object.entries(options).map(([option, meaning]) => {
    const letters = Object.keys(shortOptions).filter(
      (letter) => shortOptions[letter] === option.split(' ')[0],
    );
    return [[...letters.map((letter) => `-${letter}`), `--${option}`].join(', '), meaning];
  });
}

function command([name, spec]: [string, CommandSpec]): string[] {
  const { operands = '', summary, details, example, aliases } = spec;
  return [
    '.TP',
    syntax(`${name} ${operands}`.trim()),
    text([`${summary}.`, details].filter(Boolean).join(' ')),
    '.RS',
    ...(example ? ['.PP', `Example: \\fB${text(`pavu-desk ${example}`)}\\fR`] : []),
    ...(aliases ? paragraph(`Other names: ${aliases.join(', ')}.`) : []),
    ...definitions(optionsOf(spec)),
    '.RE',
  ];
}

const SECTIONS: Record<string, string[]> = {
  NAME: [text(`pavu-desk - ${DESCRIPTION}`)],
  SYNOPSIS: [syntax('pavu-desk COMMAND [OPTIONS]')],
  DESCRIPTION: [
    text(
      'Pavu Desk gives each application a channel, with a volume and a mute: in the GNOME top bar, on a deej box ' +
        'or MIDI controller, or on a desk with real faders. It works with PulseAudio and PipeWire. ' +
        'A background program, the helper, does the mixing, and these commands talk to it.',
    ),
  ],
  COMMANDS: Object.entries(COMMANDS).flatMap(command),
  ARGUMENTS: definitions(Object.entries(PLACEHOLDERS)),
  OPTIONS: definitions([
    ['-h, --help', 'List the commands, or show the usage of the one that is given.'],
    ['--version', 'Print the version.'],
  ]),
  'EXIT STATUS': definitions(Object.entries(EXIT_MEANINGS)),
  FILES: definitions([
    ['~/.config/pavu-desk/config.toml', 'The config. A change takes effect when it is saved.'],
    ['~/.local/state/pavu-desk/', 'What the helper remembers between runs.'],
  ]).concat(paragraph('XDG_CONFIG_HOME and XDG_STATE_HOME move these.')),
  'SEE ALSO': [
    syntax('pactl') + '(1), ' + syntax('wpctl') + '(1)',
    ...paragraph("The whole manual is under About in the GNOME extension's preferences."),
    ...(metadata.url ? paragraph(metadata.url) : []),
  ],
};

export function manPage(): string {
  // Hyphenation would break the words that are typed.
  const head = [
    `.TH PAVU\\-DESK 1 ${REVISED} "${metadata.name} ${manifest.version}" "User Commands"`,
    '.nh',
    '.ad l',
  ];
  const body = Object.entries(SECTIONS).flatMap(([title, lines]) => [`.SH ${title}`, ...lines]);
  return [...head, ...body, ''].join('\n');
}
