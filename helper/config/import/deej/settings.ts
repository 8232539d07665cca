// The settings of deej, and those that its forks add under many names.
import { MAX_SLIDERS } from '../../../../schemas/controllers.ts';
import { readSerialPort } from '../../../input/device.ts';
import { findName } from '../../../input/names.ts';
import { nearest } from '../../../input/nearest.ts';
import { readDecimal, readWholeNumber } from '../../../input/number.ts';
import { readBoolean } from '../../../input/switch.ts';
import { quoted, spelling } from '../../../input/text.ts';
import { isMapping, type Data, type Mapping } from './yaml.ts';

export interface SliderSettings {
  /** The readings at the two ends. */
  min?: number;
  max?: number;
  invert?: boolean;
  maxVolume?: number;
}

export interface DeejSettings {
  port?: string;
  baudRate?: number;
  noiseReduction?: 'low' | 'default' | 'high';
  all: SliderSettings;
  /** By deej's number for the slider. */
  each: Map<number, SliderSettings>;
  /** What was not understood, each with its reason. */
  left: string[];
}

/** One value, with the keys that lead to it. */
interface Leaf {
  keys: string[];
  slider?: number;
  text: string;
}

/** Returns why the value cannot be used, if it cannot. */
type Reader = (text: string, slider: SliderSettings, file: DeejSettings) => string | undefined;

const HIGHEST_READING = 65535;
const MOST_BITS = 16;
const STOCK_KEYS = ['slider_mapping', 'com_port', 'baud_rate', 'invert_sliders', 'noise_reduction'];

const ABOUT_READINGS =
  '(sliders?|faders?|pots?|adc|analog|raw|input|val(ue)?s?|readings?|ranges?|calibrations?|calibrated)';
const endNamed = (end: string): RegExp =>
  new RegExp(`^(?!${end}(imum)?$)${ABOUT_READINGS}*${end}(imum)?${ABOUT_READINGS}*$`);
const INVERT = /^(sliders?|calibrations?|settings)*(invert(ed)?|reversed?)(sliders?)?$/;
const CONNECTION = '^(com|serial|connection|info)*';

const readEnd =
  (end: 'min' | 'max'): Reader =>
  (text, slider) => {
    const reading = readWholeNumber(text) ?? Infinity;
    if (reading > HIGHEST_READING)
      return `${quoted(text)} is no reading from 0 to ${HIGHEST_READING}; see max-reading and calibration`;
    slider[end] = reading;
  };

/** By the spelling of all keys together. */
const READERS: [RegExp, Reader][] = [
  [new RegExp(`${CONNECTION}port$`), (text, _, file) => void (file.port = readSerialPort(text))],
  [
    new RegExp(`${CONNECTION}baud(rate)?$`),
    (text, _, file) => {
      file.baudRate = readWholeNumber(text) || undefined;
      return file.baudRate ? undefined : `${quoted(text)} is no baud rate, so 9600 is used`;
    },
  ],
  [
    /^noisereduction(level)?$/,
    (text, _, file) => {
      file.noiseReduction = findName(text, ['low', 'default', 'high'] as const);
      return file.noiseReduction ? undefined : `${quoted(text)} is none of low, default and high`;
    },
  ],
  [
    INVERT,
    (text, slider) => {
      slider.invert = readBoolean(text);
      return slider.invert === undefined ? `${quoted(text)} is neither true nor false` : undefined;
    },
  ],
  [endNamed('min'), readEnd('min')],
  [endNamed('max'), readEnd('max')],
  [
    /^(adc|analog|slider)(read)?(resolution|bits|bitdepth)+$/,
    (text, slider, file) => {
      const number = readWholeNumber(text) ?? Infinity;
      return readEnd('max')(number <= MOST_BITS ? String(2 ** number - 1) : text, slider, file);
    },
  ],
  [
    /^(sliders?|sensitivity|settings)*(max(imum)?volumes?|volume(max|limits?))$/,
    (text, slider) => {
      const number = readDecimal(text.replace('%', '')) ?? 0;
      if (number <= 0 || number > 100 || text === '1')
        return `${quoted(text)} is no clear percentage up to 100; set max-volume on the channel`;
      slider.maxVolume = number > 1 || text.includes('%') ? number / 100 : number;
    },
  ],
];

function* leavesOf(data: Data, keys: string[], slider?: number): Generator<Leaf> {
  const name = spelling(keys.join(''));
  if (typeof data === 'string') {
    if (data !== '') yield { keys, slider, text: data };
  } else if (isMapping(data)) {
    for (const [key, inner] of data.pairs) {
      if (/^\d+$/.test(key)) yield* leavesOf(inner, keys, Number(key));
      else yield* leavesOf(inner, /^(default|all)$/i.test(key) ? keys : [...keys, key], slider);
    }
  } else {
    const numbers = data.map((item) => (typeof item === 'string' ? readWholeNumber(item) : undefined));
    const areNumbers = !numbers.includes(undefined);
    if (areNumbers && data.length === 2 && /(range|calibration)s?$/.test(name) && !/min|max/.test(name)) {
      yield* leavesOf(
        {
          pairs: [
            ['min', data[0] ?? ''],
            ['max', data[1] ?? ''],
          ],
        },
        keys,
        slider,
      );
    } else if (areNumbers && INVERT.test(name) && new Set(numbers).size === numbers.length) {
      for (const number of numbers) yield { keys, slider: number, text: 'true' };
    } else {
      for (const [index, item] of data.entries()) yield* leavesOf(item, keys, slider ?? index);
    }
  }
}

function whyUnknown(key: string): string {
  if (key === 'process_refresh_frequency') return 'not needed here';
  const meant = nearest(key, STOCK_KEYS);
  if (meant) return `deej has no such setting; did you mean ${meant}?`;
  if (/noise|jitter|smooth|threshold|dead_?zone/.test(key))
    return 'not carried over; the nearest here is noise-reduction';
  if (/curve|sensitiv|logarithm|taper/.test(key))
    return 'Pavu Desk has no curves; a slider moves the volume evenly';
  return /calib|range|adc|analog|(^|[._])(min|max)/.test(key)
    ? 'its form is not understood; set max-reading and calibration on the controller'
    : 'Pavu Desk has no such setting';
}

export function readSettings(pairs: Mapping['pairs']): DeejSettings {
  const file: DeejSettings = { all: {}, each: new Map(), left: [] };
  const left = new Set<string>();
  for (const { keys, slider, text } of pairs.flatMap(([key, value]) => [...leavesOf(value, [key])])) {
    const read = READERS.find(([name]) => name.test(spelling(keys.join(''))))?.[1];
    const key = keys.join('.').toLowerCase();
    const isOfSlider = slider !== undefined && (read !== undefined || /slider|calib/.test(key));
    const own = slider === undefined ? file.all : (file.each.get(slider) ?? {});
    if (slider !== undefined && slider < MAX_SLIDERS) file.each.set(slider, own);
    const fault = read ? read(text, own, file) : whyUnknown(key);
    if (fault) left.add(`${isOfSlider ? `slider ${slider}, ` : ''}${key}: ${fault}`);
  }
  return { ...file, left: [...left] };
}
