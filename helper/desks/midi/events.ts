// The kernel's `struct snd_seq_event`, as in <sound/asequencer.h>.

export const EVENT_BYTES = 28;

const TYPE = {
  noteOn: 6,
  noteOff: 7,
  controller: 10,
  program: 11,
  pressure: 12,
  pitchBend: 13,
  portStart: 63,
  portExit: 64,
  portChange: 65,
  unsubscribed: 67,
  sysex: 130,
} as const;
const AT = {
  type: 0,
  flags: 1,
  queue: 3,
  source: 12,
  destination: 14,
  data: 16,
  parameter: 20,
  value: 24,
} as const;
const LENGTH = { mask: 0x0c, variable: 0x04 } as const;
const DIRECT_QUEUE = 253;
const TO_SUBSCRIBERS = 254;
const BEND_CENTRE = 8192;

export interface MidiMessage {
  type: 'cc' | 'note' | 'pitch-bend' | 'program';
  /** From 1 to 16. */
  'midi-channel': number;
  /** Zero for pitch bend. */
  number: number;
  /** Up to 16383 for pitch bend, else 127. Zero for a note that ends. */
  value: number;
}

/** Only sent. Pressure goes on MIDI channel 1, and `bytes` run from F0 to F7. */
export type DisplayMessage =
  { type: 'pressure'; value: number } | { type: 'sysex'; bytes: readonly number[] };

/** A client's number times 256, plus its port's. */
export type Address = number;

export type SequencerEvent =
  | { kind: 'message'; from: Address; message: MidiMessage }
  | { kind: 'port-appeared' }
  | { kind: 'port-gone'; port: Address }
  | { kind: 'unsubscribed'; from: Address; to: Address };

const isWithin = (value: number, most: number): boolean => value >= 0 && value <= most;

/** A program can put any number into an event, so ranges are checked. */
function decodeMessage(event: Buffer): MidiMessage | undefined {
  const channel = event.readUInt8(AT.data);
  const message = (type: MidiMessage['type'], number: number, value: number): MidiMessage | undefined =>
    isWithin(channel, 15) && isWithin(number, 127) && isWithin(value, type === 'pitch-bend' ? 16383 : 127)
      ? { type, 'midi-channel': channel + 1, number, value }
      : undefined;

  switch (event.readUInt8(AT.type)) {
    case TYPE.noteOn:
      return message('note', event.readUInt8(AT.data + 1), event.readUInt8(AT.data + 2));
    case TYPE.noteOff:
      return message('note', event.readUInt8(AT.data + 1), 0);
    case TYPE.controller:
      return message('cc', event.readUInt32LE(AT.parameter), event.readInt32LE(AT.value));
    case TYPE.program:
      return message('program', event.readInt32LE(AT.value), 127);
    case TYPE.pitchBend:
      return message('pitch-bend', 0, event.readInt32LE(AT.value) + BEND_CENTRE);
    default:
      return undefined;
  }
}

function decodeEvent(event: Buffer): SequencerEvent | undefined {
  switch (event.readUInt8(AT.type)) {
    case TYPE.portStart:
    case TYPE.portChange:
      return { kind: 'port-appeared' };
    case TYPE.portExit:
      return { kind: 'port-gone', port: event.readUInt16BE(AT.data) };
    case TYPE.unsubscribed:
      return { kind: 'unsubscribed', from: event.readUInt16BE(AT.data), to: event.readUInt16BE(AT.data + 2) };
    default: {
      const message = decodeMessage(event);
      return message && { kind: 'message', from: event.readUInt16BE(AT.source), message };
    }
  }
}

/** The events of one read that are of use. System exclusive data follows its event, padded to whole events. */
export function decodeEvents(bytes: Buffer): SequencerEvent[] {
  const events: SequencerEvent[] = [];
  for (let at = 0; at + EVENT_BYTES <= bytes.length; at += EVENT_BYTES) {
    const raw = bytes.subarray(at, at + EVENT_BYTES);
    if ((raw.readUInt8(AT.flags) & LENGTH.mask) === LENGTH.variable) {
      at += Math.ceil(raw.readUInt32LE(AT.data) / EVENT_BYTES) * EVENT_BYTES;
      continue;
    }
    const event = decodeEvent(raw);
    if (event) events.push(event);
  }
  return events;
}

/** A note ends with a note-on of velocity 0, because Mackie devices ignore a note-off. */
export function encodeEvent(from: Address, message: MidiMessage | DisplayMessage): Buffer {
  const event = Buffer.alloc(EVENT_BYTES);
  event[AT.queue] = DIRECT_QUEUE;
  event.writeUInt16BE(from, AT.source);
  event[AT.destination] = TO_SUBSCRIBERS;
  if (message.type === 'sysex') {
    event[AT.type] = TYPE.sysex;
    event[AT.flags] = LENGTH.variable;
    event.writeUInt32LE(message.bytes.length, AT.data);
    // The kernel pads the data only when it is read.
    return Buffer.concat([event, Buffer.from(message.bytes)]);
  }
  if (message.type === 'pressure') {
    event[AT.type] = TYPE.pressure;
    event.writeInt32LE(message.value, AT.value);
    return event;
  }

  const { type, 'midi-channel': channel, number, value } = message;
  event[AT.data] = channel - 1;
  switch (type) {
    case 'note':
      event[AT.type] = TYPE.noteOn;
      event.set([number, value], AT.data + 1);
      break;
    case 'cc':
      event[AT.type] = TYPE.controller;
      event.writeUInt32LE(number, AT.parameter);
      event.writeInt32LE(value, AT.value);
      break;
    case 'program':
      event[AT.type] = TYPE.program;
      event.writeInt32LE(number, AT.value);
      break;
    case 'pitch-bend':
      event[AT.type] = TYPE.pitchBend;
      event.writeInt32LE(value - BEND_CENTRE, AT.value);
      break;
  }
  return event;
}
