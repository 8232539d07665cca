// The server's streams and devices, as the mixer is told of them.
import type { SoundDevice, SoundStream, StreamOrigin } from '../mixer/sound.ts';
import { deviceIcon } from './device-icon.ts';
import { NO_INDEX, type DeviceInfo, type StreamInfo } from './infos.ts';
import { INPUT, keyOf, OUTPUT, type Node, type NodeKind } from './nodes.ts';

export type StreamNode = Node<StreamInfo> & { origin?: StreamOrigin };
export type DeviceNode = Node<DeviceInfo> & { isHeld?: boolean };

/** Most reads only confirm a fader's own write, and those are no news. */
export function differ<Sound extends object>(a: Sound, b: Sound): boolean {
  for (const key in a) if (a[key] !== b[key]) return true;
  return false;
}

export function describeStream({ key, info, writer }: StreamNode, origin: StreamOrigin): SoundStream {
  const output = keyOf(OUTPUT, info.sink);
  return {
    key,
    origin,
    playing: !info.corked,
    output,
    hasFixedVolume: !info.isVolumeWritable,
    ...writer.level,
  };
}

export const directionOf = (kind: NodeKind): SoundDevice['direction'] =>
  kind === OUTPUT ? 'output' : 'input';

export function describeDevice({ key, kind, info, writer, isHeld = false }: DeviceNode): SoundDevice {
  const direction = directionOf(kind);
  return {
    key,
    direction,
    name: info.name,
    description: info.description,
    icon: deviceIcon(direction, info.properties),
    isMonitor: kind === INPUT && info.monitor !== NO_INDEX,
    ports: info.ports,
    port: info.port,
    hasFixedVolume: isHeld,
    hasFlatVolumes: info.hasFlatVolumes,
    ...writer.level,
  };
}
