import type { Circuit, Device } from './circuit.ts';

// The worst case, with everything lit, in milliamperes. No drop is counted in the drivers,
// so the LEDs' figures err on the high side. docs/board.md says where each limit comes from.

export interface Rating {
  name: string;
  load: number;
  limit: number;
  unit: string;
}

const SUPPLY = 3.3;
const LED_DROP = 1.9;
const HIGHEST_VBUS = 5.5;
const ALLOWANCE = { lcd: 40, logic: 10, mcuBoard: 100, picoAtStart: 30 };
/** Allowances for a closed tray, and for a SOT-223 with little copper to cool it. */
const REGULATOR = { air: 40, kelvinPerWatt: 125 };
const PULL_UPS = ['R1', 'R2', 'R3'];

function total(currents: number[]): number {
  return currents.reduce((sum, each) => sum + each, 0);
}

function ohms({ value }: Device): number {
  return parseFloat(value) * (value.includes('k') ? 1000 : 1);
}

/** One current for each LED, from the resistor on the given pin. */
function currents(circuit: Circuit, devices: Device[], role: string): number[] {
  return devices
    .flatMap(({ pads }) => pads.filter((pad) => pad.role === role))
    .map(({ net, reference }) => {
      const resistor = circuit.all('R').find(({ pads }) => pads.some((pad) => pad.net === net));
      if (!resistor) throw new Error(`${reference} has no resistor`);
      return (1000 * (SUPPLY - LED_DROP)) / ohms(resistor);
    });
}

function ledCurrents(circuit: Circuit): Record<'bar' | 'level' | 'warning' | 'button', number[]> {
  return {
    bar: currents(circuit, circuit.all('BAR'), 'K'),
    level: currents(circuit, circuit.all('D', 'green'), 'A'),
    warning: currents(circuit, circuit.all('D', 'red'), 'A'),
    button: currents(circuit, circuit.all('SW'), 'RED_A'),
  };
}

function panelCurrent(circuit: Circuit): number {
  return total([...Object.values(ledCurrents(circuit)).flat(), ALLOWANCE.lcd, ALLOWANCE.logic]);
}

export function budget(circuit: Circuit): Record<string, number> {
  const { bar, level, warning, button } = ledCurrents(circuit);
  return {
    Bar: total(bar),
    'Level LEDs': total(level),
    'Warning LEDs': total(warning),
    'Button LEDs': total(button),
    LCD: ALLOWANCE.lcd,
    'Logic, pull-ups and faders': ALLOWANCE.logic,
    Panel: panelCurrent(circuit),
    'Pico or Discovery': ALLOWANCE.mcuBoard,
    Desk: panelCurrent(circuit) + ALLOWANCE.mcuBoard,
  };
}

function rating(name: string, load: number, limit: number, unit = 'mA'): Rating {
  return { name, load, limit, unit };
}

function throughAll(resistors: Device[]): number {
  return total(resistors.map((resistor) => (1000 * SUPPLY) / ohms(resistor)));
}

function pullUpCurrent(circuit: Circuit): number {
  return throughAll(circuit.all('R').filter(({ reference }) => PULL_UPS.includes(reference)));
}

function panelRatings(circuit: Circuit): Rating[] {
  const { bar, level, warning, button } = ledCurrents(circuit);
  const panel = panelCurrent(circuit);
  const highest = Math.max(...bar, ...level, ...warning, ...button);
  const heat = ((HIGHEST_VBUS - SUPPLY) * panel) / 1000;
  return [
    rating('USB port', panel + ALLOWANCE.mcuBoard, 500),
    rating('Regulator U1', panel, 500),
    rating("U1's junction", REGULATOR.air + heat * REGULATOR.kelvinPerWatt, 125, '°C'),
    rating('A pin of a 74HC595', Math.max(...bar), 35),
    rating('The ground pin of a 74HC595', 8 * Math.max(...bar), 70),
    rating('A pin of an expander, sinking', Math.max(...warning, ...button), 25),
    rating('A pin of the PCA9555, sourcing', Math.max(...button), 10),
    rating('Both expanders together', total([...warning, ...button]), 100),
    rating('An LED', highest, 20),
    rating("An LED's resistor", highest * (SUPPLY - LED_DROP), 125, 'mW'),
    rating('A fader', SUPPLY * throughAll(circuit.all('RV').slice(0, 1)), 250, 'mW'),
  ];
}

export function picoRatings(circuit: Circuit): Rating[] {
  const { bar, level } = ledCurrents(circuit);
  const isDarkAtStart = circuit
    .all('U', '74HC595')
    .every((register) => circuit.between('R', register.net('~{OE}'), register.net('VCC')));
  const atStart = ALLOWANCE.picoAtStart + ALLOWANCE.lcd + ALLOWANCE.logic + (isDarkAtStart ? 0 : total(bar));
  return [
    ...panelRatings(circuit),
    rating('USB port, before the firmware runs', atStart, 100),
    rating("The Pico's 3V3 pin", throughAll(circuit.all('RV')) + pullUpCurrent(circuit), 300),
    rating('A pin of the RP2040', Math.max(...level), 8),
    rating('All pins of the RP2040', total(level) + pullUpCurrent(circuit), 50),
  ];
}

export function discoveryRatings(circuit: Circuit): Rating[] {
  const { bar, level } = ledCurrents(circuit);
  const amperes = (panelCurrent(circuit) + ALLOWANCE.mcuBoard) / 1000;
  // The loss formula of ST's BAT60J datasheet.
  const diodeLoss = 0.28 * amperes + 0.45 * amperes ** 2;
  return [
    ...panelRatings(circuit),
    rating(
      'USB port, before the firmware runs',
      ALLOWANCE.mcuBoard + ALLOWANCE.lcd + ALLOWANCE.logic + total(bar),
      100,
    ),
    rating("The Discovery's 5V pins", panelCurrent(circuit), 100),
    rating("Each of the Discovery's diodes D4 and D5", 1000 * diodeLoss, 310, 'mW'),
    rating('A pin of the STM32', Math.max(...level), 25),
    rating('All pins of the STM32', total(level) + pullUpCurrent(circuit), 80),
  ];
}
