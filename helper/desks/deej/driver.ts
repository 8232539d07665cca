import type { DeejConfig } from '../../../schemas/config-controllers.ts';
import type { DeskDriver, DeskHost, DeskIdentity } from '../desk.ts';
import { Reconnector, type Connection } from '../shared/reconnector.ts';
import { ReaderWatch } from './other-readers.ts';
import { stableNameOf } from './ports.ts';
import { SerialPort } from './serial.ts';
import { DeejSession } from './session.ts';

export function startDeej(config: DeejConfig, identity: DeskIdentity, host: DeskHost): DeskDriver {
  // After a replug the kernel may give the board another number, and its old one to some other device.
  let path = config.port;

  async function open(onLost: () => void): Promise<Connection> {
    const port = await SerialPort.open(path, config['baud-rate']);
    path = stableNameOf(path);
    // The next attempt to open the port names the other program.
    const readers = new ReaderWatch(path, onLost);
    const session = new DeejSession(config, identity, host, () => readers.suspect());
    port.listen((bytes) => {
      if (bytes.length === 0) return readers.suspect();
      session.receive(bytes);
      readers.heard();
    }, onLost);
    return {
      close(): Promise<void> {
        readers.close();
        session.close();
        return port.close();
      },
    };
  }

  return new Reconnector({ pathToWatch: () => path, open }, identity, host);
}
