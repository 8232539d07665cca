// Real shells in real terminals, each of which finds the built completion as it would an installed one.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFailed, onTestFinished } from 'vitest';
import { shellWord } from '../../helper/install/quoting.ts';
import { SHARE_DIR } from '../../tools/build/share.ts';
import { HELPER_BIN } from '../../tools/lib/paths.ts';
import type { PrivateSession } from '../../tools/lib/private-session.ts';
import { waitUntil } from '../../tools/lib/processes.ts';
import { Terminal } from '../../tools/lib/terminal.ts';
import { ensurePrograms, locate } from '../../tools/system/programs.ts';
import { NODE } from './helper.ts';

const PROMPT = 'ready>';

/** A zsh from the cache does not find its own modules and functions. */
function zshModules() {
  const triplet = readdirSync('/usr/lib').filter((name) => name.includes('-linux-'));
  const folders = [...triplet.map((name) => `/usr/lib/${name}/zsh`), '/usr/lib64/zsh', '/usr/lib/zsh'];
  return folders.map((folder) => `${shellWord(locate(folder))}/*(N/)`).join(' ');
}

const SHELLS = {
  bash: () => ({
    file: '.bashrc',
    setup: `PS1='${PROMPT} '; source ${shellWord(SHARE_DIR)}/bash-completion/completions/pavu-desk`,
  }),
  zsh: () => ({
    file: '.zshenv',
    setup: `unsetopt global_rcs; PS1='${PROMPT} '; module_path+=(${zshModules()})
      fpath=(${shellWord(SHARE_DIR)}/zsh/site-functions ${shellWord(locate('/usr/share/zsh/functions'))}/**/*(N/) $fpath)
      autoload compinit; compinit -u -D`,
  }),
  fish: () => ({
    file: '.config/fish/config.fish',
    setup: `set fish_complete_path ${shellWord(SHARE_DIR)}/fish/vendor_completions.d
      set -g fish_autosuggestion_enabled 0
      function fish_prompt; echo '${PROMPT} '; end`,
  }),
};

export const SHELL_NAMES = Object.keys(SHELLS);

export async function openShell(session: PrivateSession, name: string) {
  ensurePrograms({ [name]: name });
  const home = join(session.folder, name);
  const record = join(home, 'arguments');
  const { file, setup } = SHELLS[name]();
  const files = {
    [file]: `${setup}\ncd\n`,
    // It completes as the real one, but only notes any other command.
    'bin/pavu-desk': `#!/bin/sh
      [ "$1" != __complete ] || exec ${shellWord(NODE)} ${shellWord(HELPER_BIN)} "$@"
      printf '%s\\0' "$@" > ~/draft && mv ~/draft ~/arguments`,
    'my config.toml': '',
  };
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), content, { mode: 0o755 });
  }
  // Without its folder, fish starts to read every manual page in the background.
  for (const folder of ['data', '.cache'])
    mkdirSync(join(home, folder, 'fish/generated_completions'), { recursive: true });

  const terminal = await Terminal.open([name, '-i'], {
    ...session.env,
    HOME: home,
    XDG_CONFIG_HOME: join(home, '.config'),
    XDG_DATA_HOME: join(home, 'data'),
    PATH: `${join(home, 'bin')}:${process.env.PATH}`,
  });
  let screen = '';
  onTestFailed(() => console.error(`${name} showed:\n${screen.trim()}`));
  onTestFinished(() => {
    screen = terminal.text();
    return terminal.close();
  });
  await waitUntil(`${name} prompts`, () => terminal.text().includes(PROMPT));

  return {
    home,
    /** Types `pavu-desk`, the keys and Enter, and returns the arguments that the command gets. */
    async run(keys: string) {
      rmSync(record, { force: true });
      terminal.type(`pavu-desk ${keys}\r`);
      await waitUntil(`${name} runs the command`, () => existsSync(record));
      return readFileSync(record, 'utf8').split('\0').slice(0, -1);
    },
  };
}
