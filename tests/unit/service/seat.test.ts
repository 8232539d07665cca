import { expect, test } from 'vitest';
import { mayUseHardware } from '../../../helper/bus/seat.ts';

const [ME, OTHER, GREETER] = [1000, 1001, 110];
const login = (uid: number, isActive: boolean) => ({
  uid,
  isActive,
  kind: uid === GREETER ? 'greeter' : 'user',
});

test.each([
  ['nobody sits at the machine', [], true],
  ['we are in front', [login(ME, true), login(OTHER, false)], true],
  ['one of our two sessions is in front', [login(ME, false), login(ME, true)], true],
  ['each of two seats has its user', [login(OTHER, true), login(ME, true)], true],
  ['another user is in front', [login(ME, false), login(OTHER, true)], false],
  ['we switched to the login screen', [login(ME, false), login(GREETER, true)], false],
  ['we have no seat, and the login screen shows', [login(GREETER, true)], true],
  ['we have no seat, and another user has', [login(OTHER, true)], false],
])('%s', (_, sessions, expected) => {
  expect(mayUseHardware(ME, sessions)).toBe(expected);
});
