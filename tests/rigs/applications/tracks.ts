// Tones whose pitch tells which track is heard, and which half of it.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const RATE = 48_000;
export const AMPLITUDE = 0.5;
export const HALF_SECONDS = 60;
const CHANNELS = 2;
const FRAME_BYTES = 2 * CHANNELS;

/** GNOME counts volume as the cube root of the gain. */
export const gainOf = (volume: number) => volume ** 3;

/** In hertz. Each has a whole number of periods in 10 ms. */
export const PITCHES = {
  first: 1000,
  firstAfterSeek: 1500,
  next: 2000,
  other: 2500,
  synthesised: 3000,
  call: 700,
};
export type Sound = keyof typeof PITCHES;

const TRACKS = {
  first: ['first', 'firstAfterSeek'],
  next: ['next', 'next'],
  other: ['other', 'other'],
} as const;
export type Track = keyof typeof TRACKS;

function half(sound: Sound) {
  const period = Int16Array.from({ length: (CHANNELS * RATE) / 100 }, (_, index) =>
    Math.round(
      AMPLITUDE * 32767 * Math.sin((2 * Math.PI * PITCHES[sound] * Math.floor(index / CHANNELS)) / RATE),
    ),
  );
  return Buffer.alloc(FRAME_BYTES * RATE * HALF_SECONDS, Buffer.from(period.buffer));
}

function encode(track: Track) {
  const samples = Buffer.concat(TRACKS[track].map(half));
  const header = Buffer.alloc(44);
  header.write('RIFF    WAVEfmt ');
  header.writeUInt32LE(36 + samples.length, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20); // PCM
  header.writeUInt16LE(CHANNELS, 22);
  header.writeUInt32LE(RATE, 24);
  header.writeUInt32LE(FRAME_BYTES * RATE, 28);
  header.writeUInt16LE(FRAME_BYTES, 32);
  header.writeUInt16LE(16, 34);
  header.write('data', 36);
  header.writeUInt32LE(samples.length, 40);
  return Buffer.concat([header, samples]);
}

const wavs: Partial<Record<Track, Buffer>> = {};
export const wavOf = (track: Track) => (wavs[track] ??= encode(track));

/** Returns the file's path. */
export function writeTrack(folder: string, track: Track) {
  const path = join(folder, `${track}.wav`);
  if (!existsSync(path)) writeFileSync(path, wavOf(track));
  return path;
}
