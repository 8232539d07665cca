import { expect } from 'vitest';
import type { PrivateSession } from '../../../tools/lib/private-session.ts';

/** Plugs in the virtual desk of an installed command, and moves the fader of the first application. */
export async function moveFader(session: PrivateSession, [program, ...before]: string[], position: number) {
  const desk = session.spawn(program, [...before, 'virtual-desk'], { stdio: ['pipe', 'pipe', 'inherit'] });
  let lights = '';
  desk.stdout!.on('data', (text) => (lights += text));
  await expect.poll(() => lights).toContain('state 1 running');
  desk.stdin!.write(`wait\nfader 1 ${position}\n`);
  return desk;
}
