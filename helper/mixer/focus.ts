import type { FocusInfo } from '../../schemas/bus.ts';
import type { Stream } from './members.ts';
import { searchFor, type Fit } from './search.ts';

/** Further than any ancestor. */
const LOOSE_NAME = 100;

/** The stream that most surely belongs to a window; of equally sure ones, one that plays. */
export function streamOfWindow(window: FocusInfo, streams: Iterable<Stream>): Stream | undefined {
  const searches = [window.appId, window.sandboxId, window.wmClass].flatMap((name) =>
    name ? [searchFor(name)] : [],
  );

  const distance = ({ identity, origin: { process } }: Stream): number => {
    const isNamed = (fit: Fit): boolean => searches.some((finds) => finds(identity, fit));
    if (process && process.pid === window.pid) return 0;
    if (isNamed('own')) return 1;
    const generation = process?.ancestors.indexOf(window.pid ?? -1) ?? -1;
    if (generation >= 0) return 2 + generation;
    return isNamed('loose') ? LOOSE_NAME : Infinity;
  };

  let best: { stream?: Stream; score: number } = { score: Infinity };
  for (const stream of streams) {
    const score = stream.identity.background ? Infinity : distance(stream) + (stream.playing ? 0 : 0.5);
    if (score < best.score) best = { stream, score };
  }
  return best.stream;
}
