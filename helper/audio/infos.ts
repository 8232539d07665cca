// The replies that describe the server's objects, in protocol version 32.
import { VOLUME_UNITS, type Port, type Properties } from '../mixer/sound.ts';
import type { Reply } from './codec.ts';

export const NO_INDEX = 0xffffffff;

const PCM_ENCODING = 1;
const PORT_UNPLUGGED = 1;
const STATE_RUNNING = 0;
const FLAT_VOLUME_FLAG = { output: 0x40, input: 0x80 };

export interface VolumeInfo {
  index: number;
  volumes: number[];
  muted: boolean;
}

export interface StreamInfo extends VolumeInfo {
  client: number;
  sink: number;
  properties: Properties;
  corked: boolean;
  isPassthrough: boolean;
  isVolumeWritable: boolean;
}

export interface DeviceInfo extends VolumeInfo {
  name: string;
  description: string;
  /** A sink's monitor source, or the sink that a source monitors. */
  monitor: number;
  properties: Properties;
  ports: readonly Port[];
  port: string;
  hasFlatVolumes: boolean;
  /** Whether it is at the volume that leaves a signal as it is, which is where passthrough holds it. */
  isAtUnity: boolean;
  /** In use, also by programs that have no stream here, such as JACK's. */
  isRunning: boolean;
}

export interface ClientInfo {
  index: number;
  properties: Properties;
}

export interface RecordingInfo extends ClientInfo {
  source: number;
  corked: boolean;
}

export interface ServerInfo {
  name: string;
  version: string;
  defaultSink: string;
  defaultSource: string;
}

export function readServer(reply: Reply): ServerInfo {
  const name = reply.getString() ?? '';
  const version = reply.getString() ?? '';
  reply.skip('user', 'host', 'sample spec');
  return { name, version, defaultSink: reply.getString() ?? '', defaultSource: reply.getString() ?? '' };
}

export function readClient(reply: Reply): ClientInfo {
  const index = reply.getUInt32();
  reply.skip('name', 'module', 'driver');
  return { index, properties: reply.getProperties() };
}

export function readStream(reply: Reply): StreamInfo {
  const index = reply.getUInt32();
  reply.skip('name', 'module');
  const client = reply.getUInt32();
  const sink = reply.getUInt32();
  reply.skip('sample spec', 'channel map');
  const volumes = reply.getVolumes();
  reply.skip('buffer latency', 'sink latency', 'resampler', 'driver');
  const muted = reply.getBool();
  const properties = reply.getProperties();
  const corked = reply.getBool();
  const hasVolume = reply.getBool();
  const isWritable = reply.getBool();
  const isPassthrough = reply.getEncoding() > PCM_ENCODING || !hasVolume;
  const isVolumeWritable = isWritable && !isPassthrough;
  return { index, client, sink, volumes, muted, properties, corked, isPassthrough, isVolumeWritable };
}

export function readRecording(reply: Reply): RecordingInfo {
  const index = reply.getUInt32();
  reply.skip('name', 'module', 'client');
  const source = reply.getUInt32();
  reply.skip('sample spec', 'channel map', 'buffer latency', 'source latency', 'resampler', 'driver');
  const properties = reply.getProperties();
  const corked = reply.getBool();
  reply.skip('volumes', 'muted', 'has volume', 'volume is writable', 'format');
  return { index, source, properties, corked };
}

function readPort(reply: Reply): Port {
  const name = reply.getString() ?? '';
  const description = reply.getString() || name;
  reply.skip('priority');
  return { name, description, isAvailable: reply.getUInt32() !== PORT_UNPLUGGED };
}

export function readDevice(reply: Reply, direction: keyof typeof FLAT_VOLUME_FLAG): DeviceInfo {
  const index = reply.getUInt32();
  const name = reply.getString() ?? '';
  const description = reply.getString() || name;
  reply.skip('sample spec', 'channel map', 'module');
  const volumes = reply.getVolumes();
  const muted = reply.getBool();
  const monitor = reply.getUInt32();
  reply.skip('monitor name', 'latency', 'driver');
  const hasFlatVolumes = (reply.getUInt32() & FLAT_VOLUME_FLAG[direction]) !== 0;
  const properties = reply.getProperties();
  reply.skip('configured latency');
  const unity = Math.min(reply.getVolume(), VOLUME_UNITS);
  const isAtUnity = volumes.every((volume) => volume === unity);
  const isRunning = reply.getUInt32() === STATE_RUNNING;
  reply.skip('volume steps', 'card');
  const ports: Port[] = [];
  for (let left = reply.getUInt32(); left > 0; left--) ports.push(readPort(reply));
  const port = reply.getString() ?? '';
  for (let formats = reply.getUInt8(); formats > 0; formats--) reply.skip('format');
  return {
    index,
    name,
    description,
    volumes,
    muted,
    monitor,
    properties,
    ports,
    port,
    hasFlatVolumes,
    isAtUnity,
    isRunning,
  };
}
