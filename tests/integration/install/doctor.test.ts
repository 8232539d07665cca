import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Bus } from '../../../helper/bus/connection.ts';
import { HELPER_BIN } from '../../../tools/lib/paths.ts';
import { PULSEAUDIO } from '../../../tools/lib/private-session.ts';
import { NODE } from '../../rigs/helper.ts';
import { like } from '../../rigs/install/findings.ts';
import { User, writeFile } from '../../rigs/install/user.ts';

/** Answers the two questions that doctor asks of GNOME Shell. */
async function standInForShell(user, shell) {
  const bus = await Bus.connect(join(user.session.runtime, 'bus'));
  onTestFinished(() => bus.close());
  bus.onCall = (call) =>
    call.member === 'Get'
      ? bus.reply(call, 'v', [['s', shell.version]])
      : bus.reply(call, 'a{sv}', [[['state', ['d', shell.state]]]]);
  await bus.callDaemon('RequestName', 'su', 'org.gnome.Shell', 0);
}

test('with nothing in place it names each missing link and its remedy', async () => {
  const user = await User.create({ withBus: false });
  const { code, stdout } = await user.run(NODE, [HELPER_BIN, 'doctor']);
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /✓ Node.*\n✗ Files .*not installed.*\n +Run pavu-desk install.*\n✗ Session bus [^]*✗ Sound server .*\n +Start PipeWire/,
  );
});

test('it passes a sound installation, and then finds each fault', async () => {
  const user = await User.create();
  const shell = { version: '48.7', state: 1 };
  await Promise.all([user.session.startSound(PULSEAUDIO), standInForShell(user, shell)]);
  await user.report(['install', '--no-start', '--udev']);
  expect(await user.report(['doctor'], [user.command])).toMatchObject({
    ok: true,
    ...like({ node: /^ok/, files: /^ok/, bus: /^ok/, activation: /^ok/, config: /^ok/, udev: /^ok/ }),
    ...like({ unit: /^note: .*no systemd/, helper: /^ok: .*has been started/, sound: /^ok: PulseAudio/ }),
    ...like({ shell: /^ok: 48.7/, extension: /^ok: Active/ }),
  });

  Object.assign(shell, { version: '43.9', state: 4 });
  writeFile(
    user.config,
    `[[controllers]]\nkind = "deej"\nport = "${user.session.folder}/tty"\nsliders = ["1"]\n`,
  );
  appendFileSync(user.rule, '# edited\n');
  rmSync(join(user.data, 'systemd/user/pavu-desk.service'));
  appendFileSync(join(user.data, 'pavu-desk/app/dist/helper/pavu-desk.js'), '\n');
  expect(await user.report(['doctor'])).toMatchObject({
    ok: false,
    ...like({ files: /^failed: .*changed or missing/, unit: /^failed: .*missing.*pavu-desk install/ }),
    ...like({ shell: /^warning: This is 43.9/, extension: /^failed: .*refuses/, udev: /^warning: .*--udev/ }),
    ...like({ desk: /^warning: Virtual desk is not there/, controller: /^warning: deej is not there/ }),
  });

  await user.killHelper(await user.helperPid());
  writeFile(join(user.data, 'pavu-desk/app/pavu-desk'), 'exit 3');
  writeFile(user.config, '[channel-1]\nmax-volume = 9\n');
  await user.shellSetting('disable-user-extensions', 'true');
  expect(await user.report(['doctor'])).toMatchObject(
    like({
      helper: /^failed: It does not start.*status 3.*pavu-desk serve/,
      config: /^failed: .*config.toml:2: /,
      extension: /^failed: .*disable-user-extensions false/,
    }),
  );
});
