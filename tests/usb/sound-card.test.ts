import { expect } from 'vitest';
import { list } from '../rigs/players.ts';
import { Studio } from '../rigs/studio.ts';
import { test } from '../rigs/usb/fixture.ts';
import { CARD_SERVERS, startSoundCard } from '../rigs/usb/sound-card.ts';

const config =
  'takeover = "jump"\n[channel-main]\nlock-volume = true\n[profiles.private]\nwhen-output = "Headphones"';

test.for(CARD_SERVERS)(
  'on %s, a locked main leaves speakers and headphones their own volume and mute, and ports cycle',
  async (server, { desktop }) => {
    const studio = await Studio.prepare({ server: null, config });
    const { session, client, desk } = studio;
    const card = await startSoundCard(desktop.guest, session, server);
    const expectLevel = async (volume: number, muted: boolean) => {
      // The card rounds a volume to its own steps.
      const near = expect.closeTo(volume, 1.5);
      await expect
        .poll(() => client.channel('main'))
        .toMatchObject({ volume: near, state: muted ? 'muted' : 'running' });
      await expect.poll(() => list(session, 'sinks')).toMatchObject([{ volume: near, muted }]);
    };
    // PulseAudio restores only what has been set on a port.
    await studio.pactl('set-sink-mute', '@DEFAULT_SINK@', '0');
    await studio.pactl('set-sink-volume', '@DEFAULT_SINK@', '50%');
    await card.setJack('plugged');
    await studio.startAll();
    await expect.poll(() => desk.states.main).toBe('running');
    desk.move('main', 0.25);
    desk.press('main');
    await expectLevel(0.25, true);

    await card.setJack('empty');
    await expectLevel(0.5, false);
    desk.move('main', 0.875);
    await expectLevel(0.875, false);
    await card.setJack('plugged');
    await expectLevel(0.25, true);

    desk.move('main', 0.375);
    await expectLevel(0.375, true);
    await studio.pactl('set-sink-volume', '@DEFAULT_SINK@', '75%');
    await expectLevel(0.375, true);

    // The card takes long to start, so its ports are tried here too.
    expect((await client.status()).profile).toBe('private');
    await expect(client.call('SetDefaultOutput', 's', 'speakers')).rejects.toThrow('Nothing is plugged into');
    const inputPort = async () =>
      /Active Port: analog-input-(\w+)/.exec(await studio.pactl('list', 'sources'))?.[1];
    await client.call('SetDefaultInput', 's', 'Microphone');
    for (const port of ['linein', 'mic']) {
      await client.call('DoAction', 'ss', 'next-input', '');
      expect(await inputPort()).toBe(port);
    }
    expect(client.received('DeviceChosen').map(([, title]) => title)).toEqual([
      'Dummy Stereo (Line In)',
      'Dummy Stereo (Microphone)',
    ]);
  },
);
