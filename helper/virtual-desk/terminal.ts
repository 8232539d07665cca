import { spawn } from 'node:child_process';

// The alternate screen, no cursor, no wrapping, bracketed paste, and mouse drags in SGR notation.
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h\x1b[?1002h\x1b[?1006h';
const LEAVE = '\x1b[?1006l\x1b[?1002l\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[0m\x1b[?1049l';

/** Takes over the terminal, and returns a function that gives it back. A crash or SIGKILL gives it back too. */
export function takeTerminal(): () => void {
  const { stdin, stdout } = process;
  // Its input ends without a line only if this process is killed. The user's shell then resets the raw mode.
  const guard = spawn('/bin/sh', ['-c', 'read -r _ || printf %s "$0"', LEAVE], {
    stdio: ['pipe', 'inherit', 'ignore'],
    detached: true,
  });
  guard.stdin.on('error', () => guard.kill());

  let isTaken = true;
  function giveBack(): void {
    if (!isTaken) return;
    isTaken = false;
    stdout.write(LEAVE);
    stdin.setRawMode(false);
    guard.stdin.end('\n');
  }

  // The monitor runs before Node prints the error, which would vanish with the alternate screen.
  process.once('exit', giveBack).once('uncaughtExceptionMonitor', giveBack);
  stdin.setRawMode(true);
  stdout.write(ENTER);
  return giveBack;
}
