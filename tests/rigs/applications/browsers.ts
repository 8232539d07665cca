import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { PrivateSession } from '../../../tools/lib/private-session.ts';
import { endProcess } from '../../../tools/lib/processes.ts';
import type { Player } from './players.ts';
import { Site } from './site.ts';
import { gainOf, HALF_SECONDS } from './tracks.ts';

const FIREFOX_PREFERENCES = {
  'media.autoplay.default': 0,
  'media.block-autoplay-until-in-foreground': false,
  'dom.disable_open_during_load': false,
  'media.navigator.permission.disabled': true,
  'media.navigator.streams.fake': true,
  'media.peerconnection.ice.loopback': true,
  'media.peerconnection.ice.obfuscate_host_addresses': false,
  'permissions.default.microphone': 1,
  'permissions.default.camera': 1,
  'media.peerconnection.ice.force_interface': 'lo',
  'network.manage-offline-status': false,
  // The rest only shortens its start.
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.sessionstore.resume_from_crash': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.ipc.processPrelaunch.enabled': false,
  'toolkit.startup.max_resumed_crashes': -1,
};

const COMMANDS = {
  firefox(profile: string) {
    const lines = Object.entries(FIREFOX_PREFERENCES).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
    );
    writeFileSync(join(profile, 'user.js'), lines.join(''));
    return ['firefox-esr', '--headless', '--no-remote', '--profile', profile];
  },
  chromium: (profile: string) => [
    '/usr/lib/chromium/chromium',
    `--user-data-dir=${profile}`,
    '--ozone-platform=headless',
    // Not every machine lets one sandbox stand in another.
    '--no-sandbox',
    '--no-first-run',
    '--password-store=basic',
    '--disable-gpu',
    '--disable-background-networking',
    '--disable-popup-blocking',
    '--autoplay-policy=no-user-gesture-required',
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    '--allow-loopback-in-peer-connection',
  ],
};

export type BrowserName = keyof typeof COMMANDS;

/** With one tab on the site, and silent. */
export async function openBrowser(session: PrivateSession, name: BrowserName) {
  const site = await Site.start();
  onTestFinished(() => site.close());
  const profile = join(session.home, name);
  mkdirSync(profile, { recursive: true });
  const [command, ...args] = COMMANDS[name](profile);
  let process!: ReturnType<PrivateSession['spawn']>;
  const tab = await site.tabFrom(() => (process = session.spawn(command, [...args, site.url])));

  const controls = {
    seek: () => tab('set', 'currentTime', HALF_SECONDS),
    next: () => tab('play', 'next'),
    pause: () => tab('pause'),
    resume: () => tab('resume'),
    slide: (volume: number) => tab('set', 'volume', gainOf(volume)),
    quit: () => endProcess(process),
  } satisfies Player;
  return { ...controls, tab, openTab: () => site.tabFrom(() => tab('openTab')) };
}
