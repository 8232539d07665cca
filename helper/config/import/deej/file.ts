// Reads the config.yaml of deej and its forks.
import { MAX_SLIDERS } from '../../../../schemas/controllers.ts';
import { nearest } from '../../../input/nearest.ts';
import { quoted, spelling } from '../../../input/text.ts';
import { ConfigError } from '../../error.ts';
import { namesIn } from './entries.ts';
import { mendDeejText } from './mend.ts';
import { readSettings, type DeejSettings } from './settings.ts';
import { isMapping, readYaml, type Data, type Mapping } from './yaml.ts';

export interface DeejFile extends DeejSettings {
  /** The entries of each slider, by deej's number for it. */
  sliders: Map<number, string[]>;
}

const isSliderMapping = (key: string): boolean => /^slidermappings?$/.test(spelling(key));

const valueOf = (data: Data | undefined, name: string): Data | undefined =>
  isMapping(data) ? data.pairs.findLast(([key]) => spelling(key) === name)?.[1] : undefined;

/** One fork keeps a mapping in each of several profiles. */
function withActiveProfile(top: Mapping, left: string[]): Mapping {
  const profiles = valueOf(top, 'profiles');
  if (!Array.isArray(profiles) || top.pairs.some(([key]) => isSliderMapping(key))) return top;
  const active =
    profiles.find((each) => valueOf(each, 'name') === valueOf(top, 'activeprofile')) ?? profiles[0];
  if (profiles.length > 1) left.push('profiles: only the active one is carried over');
  const others = top.pairs.filter(([key]) => !/^(profiles|activeprofile)$/.test(spelling(key)));
  return { pairs: [...others, ['slider_mapping', valueOf(active, 'slidermapping') ?? '']] };
}

function readSliders(mapping: Data, sliders: DeejFile['sliders'], left: string[]): void {
  const pairs = Array.isArray(mapping) ? [...mapping.entries()] : isMapping(mapping) ? mapping.pairs : [];
  for (const [name, value] of pairs) {
    const index = /^\d+$/.test(String(name)) ? Number(name) : Infinity;
    if (index >= MAX_SLIDERS) {
      left.push(`slider "${name}": a slider has a number from 0 to ${MAX_SLIDERS - 1}`);
      continue;
    }
    if (sliders.has(index))
      left.push(
        `slider ${index}: it is listed again, and only the last counts; a group is written as ${index}: [firefox, mpv]`,
      );

    const items = [value].flat(3);
    const texts = items.filter((item) => typeof item === 'string');
    if (texts.length < items.length)
      left.push(`slider ${index}: an entry is neither a name nor a list of names`);
    sliders.set(index, texts.flatMap(namesIn));
  }
}

export function readDeejFile(text: string): DeejFile {
  const data = readYaml(mendDeejText(text));
  const left: string[] = [];
  const { pairs } = withActiveProfile(isMapping(data) ? data : { pairs: [] }, left);
  const sliders: DeejFile['sliders'] = new Map();
  for (const [key, value] of pairs) if (isSliderMapping(key)) readSliders(value, sliders, left);
  if (sliders.size === 0) {
    const misspelt = pairs.find(([key]) => !isSliderMapping(key) && nearest(key, ['slider_mapping']))?.[0];
    throw new ConfigError(
      misspelt
        ? `it names no slider: write slider_mapping in place of ${quoted(misspelt)}`
        : 'it names no slider: under "slider_mapping:" there must be indented lines like "0: master", with a space after the colon',
    );
  }
  const settings = readSettings(pairs.filter(([key]) => !isSliderMapping(key)));
  return { ...settings, sliders, left: [...left, ...settings.left] };
}
