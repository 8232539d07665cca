import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { waitUntil } from '../../../tools/lib/processes.ts';
import { Studio } from '../studio.ts';
import { Ear } from './ear.ts';

/** Each server is a project of vitest.config.js. */
export const SERVER = inject('server') as 'pipewire' | 'pulseaudio';

const SERVER_CHATTER = /mod\.rt|wireplumber|wp-internal/;
const ALSA_CONFIG = {
  pulseaudio: 'pcm.server.type pulse',
  pipewire: `pcm.server.type pipewire
    pcm_type.pipewire.lib "${process.env.PIPEWIRE_FOR_ALSA}/libasound_module_pcm_pipewire.so"`,
};

/** A server, a helper and a desk, with an ear on the output. The ALSA device `server` leads to the server. */
export async function openRoom(config = '') {
  const studio = await Studio.start({ server: SERVER, config: `takeover = "jump"\n${config}` });
  const { session, desk, client } = studio;
  onTestFinished(({ task }) => {
    if (task.result?.state !== 'fail') return;
    const lines = readFileSync(join(session.folder, 'servers.log'), 'utf8').split('\n');
    console.error(
      lines
        .filter((line) => !SERVER_CHATTER.test(line))
        .slice(-10)
        .join('\n'),
    );
  });
  writeFileSync(join(session.home, '.asoundrc'), ALSA_CONFIG[SERVER]);
  const ear = await Ear.on(session);

  const moveFader = async (id, position: number) => {
    desk.move(id, position);
    await waitUntil(
      `fader ${id} has moved`,
      async () => Math.abs((await client.channel(id)).fader! - position) < 0.01,
    );
  };
  return { studio, session, desk, client, ear, moveFader };
}

export type Room = Awaited<ReturnType<typeof openRoom>>;
