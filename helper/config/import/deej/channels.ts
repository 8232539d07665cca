// From what deej's sliders control to channels.
import {
  NUMBERED_CHANNEL_IDS,
  type ChannelId,
  type NumberedChannelId,
} from '../../../../schemas/channels.ts';
import { matchKey } from '../../../mixer/names.ts';
import { readEntry, type Entry } from './entries.ts';

export interface ImportedChannel {
  apps: string[];
  rules: Record<string, string>[];
  target?: string;
}

export interface ChannelLayout {
  sliders: (ChannelId | '')[];
  channels: Map<NumberedChannelId, ImportedChannel>;
  carried: string[];
  left: string[];
}

type Usable = Extract<Entry, { meaning: string }>;

/** `system` and `system.exe` are different things. */
const keyOf = ({ kind, meaning }: Usable): string =>
  `${kind} ${kind === 'app' ? matchKey(meaning) : meaning}`;

function add(channel: ImportedChannel, entry: Usable): void {
  if (entry.kind === 'target') channel.target = entry.target;
  else if (entry.kind === 'rule') channel.rules.push(entry.rule);
  else channel.apps.push(entry.meaning);
}

export function layOutChannels(
  namesOfSliders: ReadonlyMap<number, readonly string[]>,
  isReeeMiks: boolean,
): ChannelLayout {
  const layout: ChannelLayout = { sliders: [], channels: new Map(), carried: [], left: [] };
  const sliderOf = new Map<string, number>();

  function channelFor(index: number, names: readonly string[]): ChannelId | '' {
    const entries = names.map((name) => [name, readEntry(name, isReeeMiks)] as const);
    const isMain = entries.some(([, { kind }]) => kind === 'main');
    const id = NUMBERED_CHANNEL_IDS[layout.channels.size];
    const channel: ImportedChannel = { apps: [], rules: [] };
    const meanings: string[] = [];

    const obstacle = (entry: Usable): string | undefined => {
      const owner = sliderOf.get(keyOf(entry));
      if (isMain) return 'the main channel controls the output alone';
      if (owner !== undefined) return `it can be on one channel only, and slider ${owner} has it`;
      if (!id) return `all ${NUMBERED_CHANNEL_IDS.length} channels are taken`;
      return entry.kind === 'target' && channel.target
        ? `a channel has one target, and this one has "${channel.target}"`
        : undefined;
    };

    for (const [name, entry] of entries) {
      if (entry.kind === 'main' || (entry.kind !== 'fault' && sliderOf.get(keyOf(entry)) === index)) continue;
      const fault = entry.kind === 'fault' ? entry.fault : obstacle(entry);
      if (fault) layout.left.push(`slider ${index}, ${name}: ${fault}`);
      if (fault || entry.kind === 'fault') continue;
      add(channel, entry);
      meanings.push(entry.meaning);
      sliderOf.set(keyOf(entry), index);
    }

    if (isMain) {
      layout.carried.push(`slider ${index} -> main: the default output`);
      return 'main';
    }
    if (!id || meanings.length === 0) return '';
    layout.channels.set(id, channel);
    layout.carried.push(`slider ${index} -> channel ${id}: ${meanings.join(', ')}`);
    return id;
  }

  const count = Math.max(...namesOfSliders.keys()) + 1;
  layout.sliders = Array.from({ length: count }, (_, index) =>
    channelFor(index, namesOfSliders.get(index) ?? []),
  );
  return layout;
}
