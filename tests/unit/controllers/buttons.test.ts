import { expect, test } from 'vitest';
import { MidiSession } from '../../../helper/desks/midi/session.ts';
import { actionsOfButton } from '../../../schemas/controllers.ts';
import { deejConfig, midiConfig, RecordingHost } from '../../rigs/controllers/host.ts';
import { cc, note, program } from '../../rigs/controllers/midi-messages.ts';

function midiButton(keys: object) {
  const host = new RecordingHost();
  const config = midiConfig({ controls: [{ action: 'volume-up', channel: '1', number: 5, ...keys }] });
  const session = new MidiSession(config, { id: 'midi:x', kind: 'midi', name: 'X' }, host, undefined);
  return { session, edges: () => host.buttons.map(([edge]) => edge).join(' ') };
}

test.each([
  [{ type: 'note' }, [90, 0, 90, 70, 0].map((value) => note(5, value)), 'may-stick release press release'],
  [{ type: 'cc' }, [cc(5, 127), cc(5, 127)], 'may-stick may-stick'],
  [{ type: 'cc' }, [127, 0, 127, 127].map((value) => cc(5, value)), 'may-stick release press may-stick'],
  [{ type: 'cc', latching: true }, [cc(5, 127), cc(5, 0)], 'tap tap'],
  [{ type: 'program' }, [program(5)], 'tap'],
])('the MIDI button %j is trusted to let go only once it has', (keys, messages, expected) => {
  const { session, edges } = midiButton(keys);
  for (const message of messages) session.receive(message);
  expect(edges()).toBe(expected);
});

test('learning takes the release of a held button, and so ends its hold', async () => {
  const { session, edges } = midiButton({ type: 'note' });
  session.receive(note(5, 90));
  await expect(session.learn(AbortSignal.abort())).rejects.toThrow('cancelled');
  expect(edges()).toBe('may-stick cancel');
});

test('an unlisted button mutes the channel of its slider, if there is one', () => {
  const box = deejConfig({ sliders: ['main', '', '3'], buttons: [{ number: 3, action: 'next-output' }] });
  expect([1, 2, 3, 4].map((number) => actionsOfButton(box, number))).toMatchObject([
    [{ action: 'mute', channel: 'main' }],
    [],
    [{ action: 'next-output' }],
    [],
  ]);
});
