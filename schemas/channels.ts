// prettier-ignore
export const NUMBERED_CHANNEL_IDS = [
  '1', '2', '3', '4', '5', '6', '7', '8', '9', '10', '11', '12', '13', '14', '15', '16',
] as const;
export const CHANNEL_IDS = ['main', ...NUMBERED_CHANNEL_IDS] as const;

/** The strips of a Pavu desk, from the left. */
export const DESK_CHANNEL_IDS = ['1', '2', '3', '4', 'main'] as const;

export type NumberedChannelId = (typeof NUMBERED_CHANNEL_IDS)[number];
export type ChannelId = (typeof CHANNEL_IDS)[number];
export type ChannelState = 'inactive' | 'running' | 'muted';

export const MAX_VOLUME = 1.5;

/** Icons are square, with this many pixels a side. */
export const ICON_SIZE = 100;
