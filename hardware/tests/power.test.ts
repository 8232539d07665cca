import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Circuit } from '../src/checks/circuit.ts';
import { budget, discoveryRatings, picoRatings } from '../src/checks/power.ts';
import { DISCOVERY_DESK } from '../src/design/discovery/desk.ts';
import { PICO_DESK } from '../src/design/pico/desk.ts';
import { committedPads } from './committed-board.ts';

const PICO_PADS = committedPads(PICO_DESK);
const pico = new Circuit(PICO_PADS);
const discovery = new Circuit(committedPads(DISCOVERY_DESK));

const exceeded = (ratings) => ratings.filter(({ load, limit }) => !(load <= limit)).map(({ name }) => name);
const doc = (name) =>
  readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8').replaceAll('**', '');

test('the Pico desk is within every rating', () => {
  expect(exceeded(picoRatings(pico))).toEqual([]);
});

test('the Discovery desk exceeds two, and its guide says so before it says what to order', () => {
  expect(exceeded(discoveryRatings(discovery))).toEqual([
    'USB port, before the firmware runs',
    "The Discovery's 5V pins",
  ]);
  const [beforeOrdering] = doc('build-guide-discovery')
    .split(/^## .*Order/m, 2)
    .slice(0, -1);
  expect(beforeOrdering).toMatch(new RegExp(`100 mA[^]*${Math.round(budget(discovery).Panel)} mA`));
});

test.each([
  ['100 Ω on the level LEDs', /^R2\d$/, { value: '100' }, 'All pins of the RP2040'],
  ['100 Ω on the bar', /^R([67]\d|80)$/, { value: '100' }, 'The ground pin of a 74HC595'],
  ['100 Ω on the buttons', /^R5\d$/, { value: '100' }, 'A pin of the PCA9555, sourcing'],
  ['a bar without its pull-up', /^R4$/, { net: 'open' }, 'USB port, before the firmware runs'],
])('the check finds %s', (_, references, change, expected) => {
  const spoilt = PICO_PADS.map((pad) => (references.test(pad.reference) ? { ...pad, ...change } : pad));
  expect(exceeded(picoRatings(new Circuit(spoilt)))).toContain(expected);
});

test('docs/board.md gives these budgets and ratings', () => {
  const manual = doc('board');
  for (const [name, current] of Object.entries(budget(pico))) {
    expect(manual).toContain(`| ${name} | ${Math.round(current)} | ${Math.round(budget(discovery)[name])} |`);
  }
  const desks = [picoRatings(pico), discoveryRatings(discovery)];
  for (const { name, limit, unit } of desks.flat()) {
    const loads = desks.map((ratings) => ratings.find((each) => each.name === name)?.load.toFixed(0) ?? '-');
    expect(manual).toContain(`| ${name} | ${limit} ${unit} | ${loads.join(' | ')} |`);
  }
});
