import { afterEach, expect, test, vi } from 'vitest';
import { LevelWriter } from '../../../helper/audio/level-writer.ts';

afterEach(() => void vi.useRealTimers());

function writerAt(volumes: number[], lagMs = 0) {
  const writes: { volumes: number[]; done(): void }[] = [];
  const port = {
    writeVolumes: (volumes, done) => void writes.push({ volumes, done }),
    writeMute: vi.fn(),
    reread: vi.fn(),
    read: vi.fn(),
    lagMs,
  };
  const writer = new LevelWriter(port);
  const observe = (...actual: number[]) => (
    writer.observe({ index: 1, volumes: actual, muted: false }),
    writer.level.volume
  );
  observe(...volumes);
  return { writer, writes, observe, port };
}

test('one write is in flight, and the newest value follows it', () => {
  const { writer, writes } = writerAt([65536]);
  for (const volume of [0.75, 0.5, 0.25]) writer.setVolume(volume);
  expect(writes).toHaveLength(1);
  writes[0].done();
  for (const volume of [0.5, 0.25]) writer.setVolume(volume);
  writes[1].done();
  expect(writes.map(({ volumes }) => volumes)).toEqual([[49152], [16384]]);
});

test('a late echo is not taken for a change made elsewhere, and a write that never shows is repeated, then given up', () => {
  vi.useFakeTimers();
  const { writer, writes, observe, port } = writerAt([65536], 200);
  writer.setVolume(0.5);
  expect(observe(65536)).toBe(0.5);
  writes[0].done();
  port.reread.mockClear();
  expect([observe(65536), port.reread.mock.calls.length]).toEqual([0.5, 1]);
  vi.advanceTimersByTime(200);
  expect([observe(65536), writes.length]).toEqual([0.5, 2]);
  writes[1].done();
  vi.advanceTimersByTime(1800);
  expect(observe(65536)).toBe(1);
});

test('an earlier write of the same slide is an echo for longer, and any other value is not', () => {
  vi.useFakeTimers();
  const slide = () => {
    const { writer, writes, observe } = writerAt([65536], 200);
    for (const volume of [0.75, 0.5]) {
      writer.setVolume(volume);
      writes.at(-1)!.done();
    }
    vi.advanceTimersByTime(1000);
    return observe;
  };
  expect(slide()(16384)).toBe(0.25);
  const observe = slide();
  expect([observe(49152), observe(32768), observe(49152)]).toEqual([0.5, 0.5, 0.75]);
  const stuck = slide();
  vi.advanceTimersByTime(1000);
  expect(stuck(49152)).toBe(0.75);
});

test('the balance outlasts rounding and silence, and follows a change made elsewhere', () => {
  const { writer, writes, observe } = writerAt([30000, 10000]);
  const write = (volume: number) => {
    writer.setVolume(volume);
    writes.at(-1)!.done();
    observe(...writes.at(-1)!.volumes);
    return writes.at(-1)!.volumes;
  };
  write(1 / 65536);
  observe(0, 0);
  expect(write(60000 / 65536)).toEqual([60000, 20000]);
  observe(30000, 60000);
  expect(write(1)).toEqual([32768, 65536]);
});

test.each([0, 200])(
  "another program's write is not hidden by a correction that is on its way (lag %i)",
  (lagMs) => {
    const { writer, writes, observe, port } = writerAt([65536], lagMs);
    observe(49152);
    writer.setVolume(0.5);
    expect([port.read.mock.calls.length, writer.isSliding]).toEqual([1, false]);
    if (lagMs > 0) writes[0].done();
    expect(observe(8192)).toBe(0.125);
    if (lagMs === 0) writes[0].done();

    expect(observe(32768)).toBe(0.125);
    expect(writes.map(({ volumes }) => volumes)).toEqual([[32768], [8192]]);
  },
);

test('a slide and a stream that opens playing are written without a read ahead', () => {
  const { writer, writes, port } = writerAt([65536]);
  for (const volume of [0.75, 0.5, 0.25]) {
    writer.setVolume(volume);
    writes.at(-1)!.done();
  }
  expect([port.read.mock.calls.length, writer.isSliding]).toEqual([0, true]);
});
