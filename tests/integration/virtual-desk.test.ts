import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { encodeFrame, FRAME, frameReader } from '../../helper/desks/pavu/frames.ts';
import vectors from '../../schemas/wire-vectors.json' with { type: 'json' };
import { HELPER_BIN } from '../../tools/lib/paths.ts';
import { PrivateSession } from '../../tools/lib/private-session.ts';
import { cellsOf } from '../../tools/docs/terminal-picture.ts';
import { deskSocketOf, NODE, runCli, spawnCli } from '../rigs/helper.ts';
import { runOnTerminal, USUAL_MODES } from '../rigs/install/watched-terminal.ts';
import { Studio } from '../rigs/studio.ts';

const bytes = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');

function newSession() {
  const session = new PrivateSession();
  onTestFinished(() => session.stop());
  return { session, socket: join(session.runtime, 'pavu-desk', 'desk.sock') };
}

async function startDesk(session, ...args) {
  const desk = spawnCli(session, ['virtual-desk', ...args]);
  await expect.poll(() => desk.stdout).toContain('listening');
  return desk;
}

/** A host that knows nothing but bytes. */
function connectHost(path) {
  const socket = connect(path);
  const frames = [];
  socket.on(
    'data',
    frameReader((kind, payload) => frames.push(Buffer.from([kind, ...payload]).toString('hex'))),
  );
  onTestFinished(() => void socket.destroy());
  return {
    socket,
    frames,
    send: (...messages) =>
      messages.forEach((hex) => socket.write(encodeFrame(FRAME.hostMessage, bytes(hex)))),
    sendPixels: (pixel) => socket.write(encodeFrame(FRAME.bulk, Buffer.alloc(20000, pixel, 'hex'))),
  };
}

describe('without a terminal', () => {
  test('it speaks the wire, prints each change, and outlives bad input and the end of it', async () => {
    const { session, socket } = newSession();
    const desk = await startDesk(session);
    desk.process.stdin.end('wait\nfader 9 1\nfader main 25%\npress main\n');
    const host = connectHost(socket);
    host.send(...vectors.invalidHost.map(({ hex }) => hex), '01 02 02', '04 10', '06 80', '02 02');
    host.sendPixels('f800');
    host.send('00 04 00 00 00 3f', '03');

    await expect.poll(() => host.frames.at(-1)).toBe('810104');
    expect(host.frames).toEqual([
      '000001',
      ...['00', '01', '02', '03'].map((channel) => `8100${channel}0000803f`),
      '8100040000003f',
      '8100040000803e',
      '810104',
    ]);
    host.socket.end();
    await expect.poll(() => desk.stdout).toContain('level main 0.00');
    expect(desk.stdout.trim().split('\n')).toEqual([
      `listening ${socket}`,
      ...['state 3 muted', 'warning main on', 'backlight 0.50', 'icon 3 #ff0000', 'level main 0.50'],
      ...['helper connected', 'fader main 0.25'],
      ...[
        'helper away',
        'backlight 1.00',
        'state 3 inactive',
        'icon 3 none',
        'warning main off',
        'level main 0.00',
      ],
    ]);
    expect(desk.log).toContain('There is no channel "9"');

    await desk.stop();
    expect([desk.process.exitCode, existsSync(socket)]).toEqual([0, false]);
  });

  test.each(['1', '2'])('a script on protocol %s sets a real volume and mutes', async (protocol) => {
    const studio = await (await Studio.prepare()).startHelper();
    const player = await studio.playKnown('Music');
    const desk = await startDesk(
      studio.session,
      '--socket',
      deskSocketOf(studio.session),
      '--protocol',
      protocol,
    );
    desk.process.stdin.write('wait\nfader 1 0.4\npress 1\nquit\n');
    await expect.poll(() => desk.process.exitCode).toBe(0);
    await expect.poll(async () => [await player.volume(), await player.muted()]).toEqual([0.4, true]);
  });

  test('after quit it hears the host out, so that a slow one still reads the last move', async () => {
    const { session, socket } = newSession();
    const desk = await startDesk(session);
    const host = connectHost(socket);
    await once(host.socket, 'data');
    host.socket.pause();
    desk.process.stdin.write('fader 1 0.5\nquit\n');
    await expect.poll(() => existsSync(socket)).toBe(false);
    host.send('07 05');
    host.socket.resume();
    await once(host.socket, 'close');
    expect(host.frames.at(-1)).toBe('8100000000003f');
  });

  test('a busy socket and its host are left alone, and a stale one is replaced', async () => {
    const { session, socket } = newSession();
    const first = await startDesk(session);
    const host = connectHost(socket);
    await once(host.socket, 'data');
    expect(await runCli(session, 'virtual-desk')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('another desk is listening'),
    });
    host.send('01 00 01');
    await expect.poll(() => first.stdout).toContain('state 1 running');

    await first.stop('SIGKILL');
    expect(existsSync(socket)).toBe(true);
    await startDesk(session, '--protocol', '1');
    const next = connectHost(socket);
    await expect.poll(() => next.frames).toEqual(['001000']);
  });

  test('bad arguments are refused with their cause', async () => {
    const { session } = newSession();
    const file = join(session.home, 'notes');
    writeFileSync(file, 'precious');
    const cases = [
      ['--socket', file],
      ['--socket', join(session.home, 'x'.repeat(120))],
      ['--protocol', '3'],
    ];
    const results = await Promise.all(cases.map((args) => runCli(session, 'virtual-desk', ...args)));
    expect(results.map(({ code, stderr }) => `${code} ${stderr}`)).toEqual([
      expect.stringMatching(/^1 .*not a socket/),
      expect.stringMatching(/^1 .*at most 107 bytes/),
      expect.stringMatching(/^2 .*is 1 or 2/),
    ]);
    expect(readFileSync(file, 'utf8')).toBe('precious');
  });
});

describe('on a terminal', () => {
  async function openDesk() {
    const { session, socket } = newSession();
    const terminal = await runOnTerminal([NODE, HELPER_BIN, 'virtual-desk'], {
      ...session.env,
      COLORTERM: 'truecolor',
    });
    await terminal.shows('waiting for the helper');
    return { terminal, socket };
  }

  test('it shows lights and pixels, takes keys and the mouse, and follows the size', async () => {
    const { terminal, socket } = await openDesk();
    const host = connectHost(socket);
    host.send('03', '01 00 01', '01 01 02', '04 02', '02 01');
    host.sendPixels('07e0');
    const lowerLeftOfLcd = () => cellsOf(terminal.textWithColours())[16][25].paper;
    await expect.poll(lowerLeftOfLcd).toBe('#00ff00');
    await terminal.shows(/connected[^]*· +● [^]* on +muted/);
    host.send('06 33');
    await expect.poll(lowerLeftOfLcd).toBe('#003300');

    terminal.press('Right', 'End', 'Space');
    // Takes main's knob, drags it past the top, and clicks its button.
    terminal.type('\x1b[<0;77;11M\x1b[<32;60;1M\x1b[<0;60;1m\x1b[<0;77;22M');
    await expect
      .poll(() => host.frames.slice(6))
      .toEqual(['81000100000000', '810101', '8100040000803f', '810104']);

    terminal.resize({ columns: 30, rows: 5 });
    await terminal.shows('The desk needs 56 x 14');
    terminal.resize({ columns: 120, rows: 40 });
    await terminal.shows(/100% +0% [^]*\[main\][^]*q quit/);
  });

  test.each([
    ['q', (terminal) => terminal.press('q')],
    ['Ctrl-C', (terminal) => terminal.press('C-c')],
    ['SIGTERM', (terminal) => process.kill(terminal.processes()[0].pid, 'SIGTERM')],
  ])('%s gives the terminal back and removes the socket', async (_, end) => {
    const { terminal, socket } = await openDesk();
    expect(terminal.modes()).toBe('alternate 1 cursor 0 mouse 1 wrap 0');
    end(terminal);
    await terminal.shows('status 0, settings restored');
    expect([terminal.modes(), existsSync(socket)]).toEqual([USUAL_MODES, false]);
  });

  test('after SIGKILL the screen, cursor and mouse come back too', async () => {
    const { terminal } = await openDesk();
    process.kill(terminal.processes()[0].pid, 'SIGKILL');
    await expect.poll(terminal.modes).toBe(USUAL_MODES);
  });
});
