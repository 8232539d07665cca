import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { waitUntil } from '../../../tools/lib/processes.ts';
import { list } from '../players.ts';
import { Studio } from '../studio.ts';
import { Ear } from './ear.ts';

/** Each server is a project of vitest.config.js. */
export const SERVER = inject('server') as 'pipewire' | 'pulseaudio';

const SERVER_CHATTER = /mod\.rt|wireplumber|wp-internal/;
const ALSA_CONFIG = {
  // On a busy machine, mpv can stall for good once this plug-in has reported an underrun.
  pulseaudio: 'pcm.server { type pulse handle_underrun false }',
  pipewire: `pcm.server.type pipewire
    pcm_type.pipewire.lib "${process.env.PIPEWIRE_FOR_ALSA}/libasound_module_pcm_pipewire.so"`,
};

/** A server, a helper and a desk, with an ear on the output. The ALSA device `server` leads to the server. */
export async function openRoom(config = '') {
  const studio = await Studio.start({ server: SERVER, config: `takeover = "jump"\n${config}` });
  const { session, desk, client } = studio;
  onTestFinished(async ({ task }) => {
    if (task.result?.state !== 'fail') return;
    const lines = readFileSync(join(session.folder, 'servers.log'), 'utf8').split('\n');
    console.error(
      lines
        .filter((line) => !SERVER_CHATTER.test(line))
        .slice(-10)
        .join('\n'),
    );
    const streams = await list(session, 'sink-inputs');
    console.error(
      streams.map(({ properties, volume, muted }) => [properties['application.name'], volume, muted]),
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
