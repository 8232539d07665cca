import { connect } from 'node:net';
import type { Message } from 'dbus-native';
import { marshall } from 'dbus-native/lib/message';
import { DAEMON } from './connection.ts';

/**
 * Makes a call whose reply holds a file descriptor, and keeps that open until the returned function is called.
 * Node cannot receive a descriptor. But one that waits unread in a socket is open all the same, so this connection
 * never reads, and the descriptor goes with it, also if the helper is killed.
 */
export function holdReplyOpen(busSocket: string, call: Message): () => void {
  const user = Buffer.from(String(process.getuid?.())).toString('hex');
  const socket = connect(busSocket).pause().unref();
  socket.on('error', () => undefined);
  socket.write(`\0AUTH EXTERNAL ${user}\r\nNEGOTIATE_UNIX_FD\r\nBEGIN\r\n`);
  socket.write(marshall({ ...DAEMON, member: 'Hello', serial: 1 }));
  socket.write(marshall({ ...call, serial: 2 }));
  return () => void socket.destroy();
}
