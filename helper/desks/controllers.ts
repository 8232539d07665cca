// The way in to deej and MIDI. Their code is loaded only once a controller is configured or asked about.
import type { DeskInfo, PortInfo } from '../../schemas/bus.ts';
import type { ControllerConfig } from '../../schemas/config-controllers.ts';
import { controllerId, midiMapOf, type LearntControl } from '../../schemas/controllers.ts';
import { UserError } from '../common/errors.ts';
import type { DeskDriver, DeskHost, DeskIdentity } from './desk.ts';
import type { MidiDriver } from './midi/driver.ts';
import { troubleOf } from './shared/trouble.ts';

export interface ControllerCheck extends DeskIdentity {
  state: 'ready' | Exclude<DeskInfo['state'], 'connected'>;
  /** The cause and its remedy; empty when ready. */
  detail: string;
}

const midiDrivers = new Map<string, Promise<MidiDriver>>();

export function identityOf(config: ControllerConfig): DeskIdentity {
  const name = config.kind === 'deej' ? 'deej' : (midiMapOf(config)?.name ?? config.port);
  return { id: controllerId(config), kind: config.kind, name };
}

export function startController(config: ControllerConfig, host: DeskHost): DeskDriver {
  const identity = identityOf(config);
  let loading: Promise<DeskDriver>;
  if (config.kind === 'deej') {
    loading = import('./deej/driver.ts').then(({ startDeej }) => startDeej(config, identity, host));
  } else {
    const midi = import('./midi/driver.ts').then(({ MidiDriver }) => new MidiDriver(config, identity, host));
    midiDrivers.set(config.port, midi);
    loading = midi;
  }
  const started = loading.catch((error: unknown) => host.reportTrouble({ ...identity, ...troubleOf(error) }));

  return {
    async stop(): Promise<void> {
      if (midiDrivers.get(config.port) === loading) midiDrivers.delete(config.port);
      const driver = await started;
      if (driver) await driver.stop();
      else host.clearTrouble(identity.id);
    },
  };
}

/** Opens no port. */
export async function listPorts(kind: string): Promise<PortInfo[]> {
  try {
    if (kind === 'deej') return (await import('./deej/ports.ts')).listSerialPorts();
    if (kind === 'midi') return await (await import('./midi/ports.ts')).listMidiPorts();
  } catch (error) {
    const { state, detail } = troubleOf(error);
    if (state === 'absent') return [];
    throw new UserError('Failed', detail);
  }
  throw new UserError('InvalidValue', `There is no controller kind "${kind}". Use "deej" or "midi".`);
}

/** Until this ends, the controller moves nothing. */
export async function learnControl(port: string, signal: AbortSignal): Promise<LearntControl> {
  const driver = await midiDrivers.get(port);
  if (!driver)
    throw new UserError('UnknownDevice', `No MIDI controller with the port "${port}" is configured.`);
  return driver.learn(signal);
}

/** Opens no port, because that restarts an Arduino and would disturb a running helper. */
export async function checkController(config: ControllerConfig): Promise<ControllerCheck> {
  try {
    if (config.kind === 'deej') await (await import('./deej/serial.ts')).checkSerial(config.port);
    else await (await import('./midi/ports.ts')).checkMidiPort(config.port);
    return { ...identityOf(config), state: 'ready', detail: '' };
  } catch (error) {
    return { ...identityOf(config), ...troubleOf(error) };
  }
}
