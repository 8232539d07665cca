// Stands in for systemd-logind, which would act on the machine's real seats and power.
import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import { connect, Socket } from 'node:net';
import { join } from 'node:path';
import { createConnection, messageType } from 'dbus-native';
import koffi from 'koffi';
import { onTestFinished } from 'vitest';
import { DAEMON } from '../../helper/bus/connection.ts';
import { LOGIND } from '../../helper/bus/seat.ts';
import type { PrivateSession } from '../../tools/lib/private-session.ts';
import { waitUntil } from '../../tools/lib/processes.ts';

export interface Login {
  uid: number;
  active: boolean;
  seat?: string;
  kind?: string;
}

const [SOL_SOCKET, SCM_RIGHTS] = [1, 1];
const chunk = koffi.struct({ base: 'void *', length: 'size_t' });
const header = koffi.struct({
  name: 'void *',
  nameLength: 'uint32_t',
  chunks: koffi.pointer(chunk),
  chunkCount: 'size_t',
  control: 'void *',
  controlLength: 'size_t',
  flags: 'int',
});
const sendmsg = koffi.load('libc.so.6').func('sendmsg', 'long', ['int', koffi.pointer(header), 'int']);

function sendWithDescriptor(socket: Socket, data: Buffer, descriptor: number) {
  const control = Buffer.from(Int32Array.of(20, 0, SOL_SOCKET, SCM_RIGHTS, descriptor, 0).buffer);
  const chunks = { base: data, length: data.length };
  const message = { name: null, nameLength: 0, chunks, chunkCount: 1, control, controlLength: 24, flags: 0 };
  if (sendmsg(socket._handle.fd, message, 0) !== data.length) throw new Error('sendmsg failed');
  closeSync(descriptor);
  return true;
}

/** Starts the session's system bus too. As in logind, a lock is a pipe that lasts while its other end is open. */
export async function startLogind(session: PrivateSession, logins: Login[] = []) {
  await session.startBus('system-bus');
  const stream = connect(join(session.runtime, 'system-bus'));
  stream.writeWithFds = (data, [descriptor]) => sendWithDescriptor(stream, data, descriptor);
  const bus = createConnection({ stream, authMethods: ['EXTERNAL'], plainValues: true });
  bus.on('error', () => undefined);
  onTestFinished(() => void stream.destroy());

  let serial = 0;
  const send = (message) => bus.message({ ...message, serial: ++serial });
  const locks = new Set<{ what: string; mode: string }>();
  const pathOf = (index: number) => `${LOGIND.path}/session/s${index}`;

  const methods = {
    Inhibit({ body: [what, , , mode] }) {
      const path = join(session.folder, `lock-${serial}`);
      execFileSync('mkfifo', [path]);
      const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      const writer = openSync(path, constants.O_WRONLY);
      const lock = { what, mode };
      locks.add(lock);
      new Socket({ fd: reader, writable: false }).resume().on('close', () => locks.delete(lock));
      return { signature: 'h', body: [0], fds: [writer] };
    },
    ListSessions: () => ({
      signature: 'a(susso)',
      body: [
        logins.map(({ uid, seat = 'seat0' }, index) => [`s${index}`, uid, `u${uid}`, seat, pathOf(index)]),
      ],
    }),
    GetAll({ path }) {
      const { active, kind = 'user' } = logins.find((_, index) => pathOf(index) === path)!;
      return {
        signature: 'a{sv}',
        body: [
          Object.entries({ Active: ['b', active], Class: ['s', kind], Timestamp: ['t', Date.now() * 1000] }),
        ],
      };
    },
  };
  let hasName = false;
  bus.on('message', (message) => {
    hasName ||= message.member === 'NameAcquired' && message.body[0] === LOGIND.destination;
    if (message.type !== messageType.methodCall) return;
    const to = { type: messageType.methodReturn, destination: message.sender, replySerial: message.serial };
    send({ ...to, ...methods[message.member](message) });
  });
  send({ ...DAEMON, member: 'Hello' });
  send({ ...DAEMON, member: 'RequestName', signature: 'su', body: [LOGIND.destination, 0] });
  await waitUntil('logind has its name', () => hasName);

  const { path, interface: manager } = LOGIND;
  return {
    locks: () => [...locks],
    prepareForSleep: (isAsleep: boolean) =>
      send({
        type: messageType.signal,
        path,
        interface: manager,
        member: 'PrepareForSleep',
        signature: 'b',
        body: [isAsleep],
      }),
    activate(login: Login) {
      for (const each of logins) each.active = each === login;
      const index = logins.indexOf(login);
      send({
        type: messageType.signal,
        path: `${path}/seat/seat0`,
        interface: 'org.freedesktop.DBus.Properties',
        member: 'PropertiesChanged',
        signature: 'sa{sv}as',
        body: [
          'org.freedesktop.login1.Seat',
          [['ActiveSession', ['(so)', [`s${index}`, pathOf(index)]]]],
          [],
        ],
      });
    },
  };
}
