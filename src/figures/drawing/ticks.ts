import { pairs, range as sequence, ticks, tickStep } from 'd3-array';
import { scaleUtc } from 'd3-scale';
import { formatNumber } from '../../numerics/wording';
import type { Figure } from '../figure';
import type { Dimension, Range } from './extent';
import { ownDimension, type Scene } from './scene';

interface Tick {
  value: number;
  label: string;
}

/** Enough digits to tell apart values that lie a step apart. */
function digitsFor(value: number, step: number): number {
  const digits = Math.floor(Math.log10(Math.abs(value) || step)) - Math.floor(Math.log10(step)) + 1;
  return Math.min(15, Math.max(3, digits));
}

export function linearTicks([low, high]: Range, count: number, integer = false): Tick[] {
  const step = tickStep(low, high, count);
  return ticks(low, high, count)
    .filter((value) => !integer || Number.isInteger(value))
    .map((value) => ({ value, label: formatNumber(value, digitsFor(value, step)) }));
}

function powerOfTen(exponent: number): string {
  return `10${String(exponent).replace(/./g, (sign) => '⁰¹²³⁴⁵⁶⁷⁸⁹⁻'['0123456789-'.indexOf(sign)])}`;
}

export function logTicks([low, high]: Range, count: number, integer = false): Tick[] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 1) return linearTicks([low, high], count, integer);
  const stride = Math.ceil(decades / (count + 1));
  const multiples = 3 * decades <= count + 2 ? [1, 2, 5] : decades < 2 ? [1, 3] : [1];
  const powers = multiples.length === 1 && (low < 1e-4 || high > 1e5);
  return sequence(first, last + 1)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) =>
      multiples.map((multiple) => {
        const value = Number(`${multiple}e${exponent}`);
        return { value, label: powers ? powerOfTen(exponent) : formatNumber(value) };
      }),
    )
    .filter(({ value }) => value >= low && value <= high && (!integer || value >= 1));
}

/** "2024-03-01 06:00", in UTC, without the parts at the end that are zero. */
export function formatTime(milliseconds: number): string {
  const iso: string | null = new Date(milliseconds).toJSON();
  return iso ? iso.replace(/(T00:00:00\.000|:00\.000|\.000)?Z$/, '').replace('T', ' ') : '';
}

/** The date is given wherever it changes. */
export function timeTicks([low, high]: Range, count: number): Tick[] {
  const values = scaleUtc().domain([low, high]).ticks(count).map(Number);
  const texts = values.map(formatTime);
  const monthly = texts.length > 1 && texts.every((text) => text.endsWith('-01'));
  return values.map((value, i) => {
    const [date, time] = texts[i].split(' ');
    // A date with a time is so wide that it would crowd out the other ticks; a midnight dates them as well.
    const dated = texts[i - 1]?.startsWith(date) || (time && texts.some((text) => !text.includes(' ')));
    return { value, label: monthly ? date.slice(0, -3) : dated ? time : texts[i] };
  });
}

/** "170°W" for a longitude of 190. */
export function formatDegrees(value: number, dimension: Dimension, digits = 6): string {
  const angle = dimension === 'x' ? value - 360 * Math.round(value / 360) : value;
  const size = formatNumber(Math.abs(angle), digits);
  const side = (dimension === 'x' ? 'EW' : 'NS')[angle < 0 ? 1 : 0];
  return size === '0' || size === '180' ? `${size}°` : `${size}°${side}`;
}

function degreeTicks([low, high]: Range, count: number, dimension: Dimension): Tick[] {
  const wanted = (high - low) / (count + 1);
  const step = wanted > 10 ? [15, 30, 60, 90].find((each) => each >= wanted) : undefined;
  const values = step ? sequence(Math.ceil(low / step) * step, high + 1e-9, step) : ticks(low, high, count);
  return values
    .filter((value) => dimension === 'x' || Math.abs(value) <= 90)
    .map((value) => ({ value, label: formatDegrees(value, dimension, 8) }));
}

/** The names that stand in place of an axis' numbers, if it has any. */
export function namedTicks(figure: Figure, dimension: Dimension): Tick[] | undefined {
  if (figure.type === 'bars' && dimension === 'x') {
    return figure.categories.map((label, value) => ({ value, label }));
  }
  if (figure.type !== 'heatmap') return undefined;
  return figure.labels?.[dimension]?.map((label, i) => ({ value: figure.cells[dimension][i], label }));
}

interface AxisView {
  range: Range;
  log: boolean;
  /** The length of the axis. */
  pixels: number;
}

/** The standard levels in hPa, those first that are the last to give way. */
const LEVELS = [
  1000, 500, 100, 10, 1, 850, 700, 300, 200, 50, 20, 5, 2, 0.1, 400, 150, 250, 925, 70, 30, 7, 3, 0.5, 0.2,
];
const IN_HECTOPASCALS = new Map([
  ['hPa', 1],
  ['mb', 1],
  ['mbar', 1],
  ['Pa', 100],
]);
/** The least pixels between standard levels, whose digits are low, and between names. */
const [LEVEL_PITCH, LEAST_PITCH, SLANTED_PITCH] = [10.5, 16, 19];

function placer({ range, log, pixels }: AxisView): (value: number) => number {
  const [low, high] = log ? range.map(Math.log) : range;
  return (value) => (pixels * ((log ? Math.log(value) : value) - low)) / (high - low);
}

/** Those of some ticks that are in view and have room, the earlier ones first, in order of value. */
function spacedTicks(values: number[], view: AxisView, room: (a: Tick, b: Tick) => number): Tick[] {
  const place = placer(view);
  const kept: Tick[] = [];
  for (const value of values.filter((each) => each >= view.range[0] && each <= view.range[1])) {
    const tick = { value, label: formatNumber(value) };
    if (kept.every((other) => Math.abs(place(other.value) - place(value)) >= room(tick, other)))
      kept.push(tick);
  }
  return kept.sort((a, b) => a.value - b.value);
}

/** None if they would leave much of the axis bare, as in a close zoom. */
function pressureTicks(view: AxisView, factor: number): Tick[] | undefined {
  const kept = spacedTicks(
    LEVELS.map((level) => level * factor),
    view,
    () => LEVEL_PITCH,
  );
  const places = kept.map(({ value }) => placer(view)(value));
  const bare = Math.max(...pairs([0, ...places, view.pixels], (a, b) => b - a));
  return kept.length < 3 || bare > 0.3 * view.pixels ? undefined : kept;
}

const CHARACTER_WIDTH = 6.5;
const levelRoom = (a: Tick, b: Tick) => (CHARACTER_WIDTH * (a.label.length + b.label.length)) / 2 + 14;

/** Across about a decade, even steps would crowd one end of a log axis and leave the other bare. */
function decadeTicks(view: AxisView, integer = false): Tick[] | undefined {
  const [low, high] = view.range.map(Math.log10);
  if (!view.log || high - low < 0.5 || high - low > 1.5) return undefined;
  const exponents = sequence(Math.floor(low), Math.ceil(high) + 1);
  const values = [1, 2, 5, 3, 7, 1.5].flatMap((multiple) =>
    exponents.map((power) => Number(`${multiple}e${power}`)),
  );
  return spacedTicks(
    values.filter((value) => !integer || Number.isInteger(value)),
    view,
    levelRoom,
  );
}

/** Short names, such as channels' numbers, are thinned until they lie level. */
function thinNames(names: Tick[], dimension: Dimension, pixels: number): Tick[] {
  const letters = names.reduce((most, { label }) => Math.max(most, label.length), 0);
  const pitch = dimension === 'y' ? LEAST_PITCH : letters <= 4 ? 8 * letters + 10 : SLANTED_PITCH;
  return names.filter((_, i) => i % Math.ceil((names.length * pitch) / Math.max(pitch, pixels)) === 0);
}

export function axisTicks(scene: Scene, dimension: Dimension, range: Range, pixels: number): Tick[] {
  const { figure } = scene;
  const [axis, log] = [scene.axes[dimension], scene.log[dimension]];
  const named = namedTicks(figure, ownDimension(figure, dimension));
  const inView = ({ value }: Tick) => value >= range[0] && value <= range[1];
  if (named) return thinNames(named.filter(inView), dimension, pixels);
  const ticksFor = (count: number) => {
    if (figure.type === 'map' && figure.geographic) return degreeTicks(range, count, dimension);
    if (axis.scale === 'time') return timeTicks(range, count);
    return (log ? logTicks : linearTicks)(range, count, axis.integer);
  };
  const view = { range, log, pixels };
  if (dimension === 'x') return decadeTicks(view, axis.integer) ?? fittingTicks(ticksFor, view);
  const factor = axis.reversed ? IN_HECTOPASCALS.get(axis.unit ?? '') : undefined;
  const levels = factor ? pressureTicks(view, factor) : undefined;
  return levels ?? ticksFor(Math.max(pixels < 70 ? 2 : 3, Math.floor(pixels / 36)));
}

/** As many ticks along a horizontal axis as leave their labels apart. */
export function fittingTicks(ticksFor: (count: number) => Tick[], view: AxisView): Tick[] {
  const { pixels } = view;
  const place = placer(view);
  const apart = (a: Tick, b: Tick) => place(b.value) - place(a.value) >= levelRoom(a, b);
  for (
    let count = Math.max(3, Math.min(Math.floor(pixels / 36), 5), Math.floor(pixels / 60));
    count > 1;
    count--
  ) {
    const list = ticksFor(count);
    if (list.every((tick, i) => i === 0 || apart(list[i - 1], tick))) return list;
  }
  return ticksFor(2).filter((_, i) => i % 2 === 0);
}
