// A studio whose outputs come and go while music plays and short sounds start and end.
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { device } from './players.ts';
import { connectSilentClient } from './silent-streams.ts';
import { Studio } from './studio.ts';

const CONFIG = 'takeover = "jump"\n[channel-1]\napps = ["music"]';

export async function startMusic(server: string) {
  const studio = await Studio.start({ server, config: CONFIG });
  const { session, client, desk } = studio;
  const music = await studio.playKnown('Music');
  let position = 0.75;

  /** Resolves when main is this output, and the lights, meters and faders of main and of the music work. */
  async function expectWorkingOn(name: string) {
    const shown = async () => [(await client.channel('main')).shows?.name.toLowerCase(), desk.states.main];
    await expect.poll(shown).toEqual([name, 'running']);
    position = position === 0.75 ? 0.875 : 0.75;
    desk.move('main', position);
    desk.move('1', position);
    // Each position gives another peak, so a meter that is stuck does not pass.
    const peak = 0.5 * position ** 3;
    await expect.poll(() => desk.levels['1']).toBeCloseTo(peak, 1.5);
    // PulseAudio's monitors come after the output's volume, and PipeWire's before it.
    const isRight = (level: number) =>
      [peak, peak * position ** 3].some((each) => Math.abs(level - each) < 0.016);
    await expect.poll(() => desk.levels.main).toSatisfy(isRight);
    await expect.poll(async () => (await device(session, name)).volume).toBe(position);
    expect(desk.states['1']).toBe('running');
  }
  await expectWorkingOn('speakers');
  return { studio, music, expectWorkingOn };
}

/** Until the test ends. Many of these streams end while their meters are still opening. */
export async function playShortSounds({ session }: Studio) {
  const client = await connectSilentClient(session, 'Chime');
  let isOver = false;
  onTestFinished(() => {
    isOver = true;
    client.close();
  });
  const play = async (lengthMs: number) => {
    const stream = await client.open();
    await delay(lengthMs);
    await stream.close();
  };
  const state = { count: 0 };
  void (async () => {
    // The server may end a stream whose output goes.
    while (!isOver) await play((state.count++ * 7) % 30).catch(() => undefined);
  })();
  return state;
}
