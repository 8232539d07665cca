import type { Bus } from './connection.ts';

export const LOGIND = {
  destination: 'org.freedesktop.login1',
  path: '/org/freedesktop/login1',
  interface: 'org.freedesktop.login1.Manager',
};

/** A login at a screen and keyboard of this machine. */
export interface SeatSession {
  uid: number;
  isActive: boolean;
  /** `user` for a person, and `greeter` for the login screen. */
  kind: string;
}

/** A user who sits at no seat, as over SSH, has the hardware unless another person is using the machine. */
export function mayUseHardware(uid: number, sessions: readonly SeatSession[]): boolean {
  const own = sessions.filter((session) => session.uid === uid);
  if (own.length > 0) return own.some(({ isActive }) => isActive);
  return !sessions.some(({ isActive, kind }) => isActive && kind.startsWith('user'));
}

type ListedSession = [id: string, uid: number, user: string, seat: string, path: string];

async function readSession(bus: Bus, [, uid, , , path]: ListedSession): Promise<SeatSession> {
  const [properties] = await bus.call({
    destination: LOGIND.destination,
    path,
    interface: 'org.freedesktop.DBus.Properties',
    member: 'GetAll',
    signature: 's',
    body: ['org.freedesktop.login1.Session'],
  });
  const { Active, Class = 'user' } = properties as { Active?: boolean; Class?: string };
  return { uid, isActive: Active === true, kind: Class };
}

/** A session that ends meanwhile is left out. */
export async function readSeatSessions(bus: Bus): Promise<SeatSession[]> {
  const [listed] = await bus.call({ ...LOGIND, member: 'ListSessions' });
  const seated = (listed as ListedSession[]).filter(([, , , seat]) => seat !== '');
  const results = await Promise.allSettled(seated.map((session) => readSession(bus, session)));
  return results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
}
