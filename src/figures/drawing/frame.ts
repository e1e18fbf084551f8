/** Where the plot lies in its picture, and the room that is left round it for text. */
import { formatNumber } from '../../numerics/wording';
import { formatAxisLabel } from '../axis-label';
import { keepShape, type Size } from './aspect';
import { countsOf, type Counts } from './counts';
import type { Dimension, Ranges } from './extent';
import type { Box } from './labels';
import { lanesOf, type Scene } from './scene';
import { LINE_HEIGHT, shorten, widest, wordsOf, wrap, type Measure } from './text';
import { axisTicks, linearTicks, namedTicks } from './ticks';

/** The angle of names that are too long to lie level. */
export const SLANT = 40;
/** From an axis to its labels. */
export const TICK_GAP = 7;
export const COLOUR_BAR = { gap: 10, thickness: 9 };
const STRIP = { x: { gap: 14, size: 32 }, y: { gap: 22, size: 52 } };
const LONGEST_NAME = 140;
const MOST_NAME_LINES = 4;
/** A narrower picture has its colour bar underneath. */
const NARROW = 440;
const UNDER_BAR = COLOUR_BAR.gap + COLOUR_BAR.thickness + 2 * LINE_HEIGHT + 2;
/** Some hundreds of rows. A canvas cannot be much taller. */
const TALLEST = 12_000;

export interface Frame extends Size {
  area: Box;
  ranges: Ranges;
  /** The lines of the axes' titles. */
  titles: Record<Dimension, string[]>;
  /** How far the ticks' labels reach from each axis. */
  reach: Record<Dimension, number>;
  /** The lines of a tick's label. */
  linesOf: Record<Dimension, (label: string) => string[]>;
  slanted: boolean;
  counts?: Counts & { box: Box };
  colourBar?: { box: Box; upright: boolean; reach: number; title: string[] };
  /** The height that a true shape leaves unused. */
  spare: number;
}

function titleOf({ figure, axes, rows }: Scene, dimension: Dimension): string {
  const axis = axes[dimension];
  // Such ticks speak for themselves.
  const degrees = figure.type === 'map' && figure.geographic && /^L(ong|at)itude$/.test(axis.label);
  if (degrees || (rows && dimension === 'y')) return '';
  return formatAxisLabel(axis.scale === 'time' ? { unit: 'UTC', ...axis } : axis);
}

function labelsOf(scene: Scene, dimension: Dimension, ranges: Ranges, pixels: number): string[] {
  return axisTicks(scene, dimension, ranges[dimension], pixels).map(({ label }) => label);
}

/** The names of rows are never shortened; other names are whole in the tooltip. */
function sideLabels(scene: Scene, ranges: Ranges, { width, height }: Size, measure: Measure) {
  const labels = scene.rows?.categories ?? labelsOf(scene, 'y', ranges, height - 44);
  const room = scene.rows ? 0.42 * width : Math.min(LONGEST_NAME, 0.3 * width);
  const most = scene.rows ? Infinity : Math.max(1, Math.floor((height - 60) / labels.length / LINE_HEIGHT));
  const linesOf = (label: string) => wrap(label, room, most, measure);
  return { linesOf, reach: widest(labels.flatMap(linesOf), measure) };
}

/** Names lie level if their words fit, and are slanted if not. */
function footLabels(scene: Scene, ranges: Ranges, pixels: number, measure: Measure) {
  const level = { slanted: false, overhang: 0 };
  if (scene.rows || !namedTicks(scene.figure, 'x')) {
    return { ...level, reach: LINE_HEIGHT, linesOf: (label: string) => [label] };
  }
  const labels = labelsOf(scene, 'x', ranges, pixels);
  const pitch = pixels / Math.max(1, labels.length);
  const wrapped = (label: string) => wrap(label, pitch - 6, Infinity, measure);
  const words = labels.flatMap(wordsOf).map((word) => word.trim());
  const lines =
    widest(words, measure) > pitch - 6 ? Infinity : widest(labels, (each) => wrapped(each).length);
  if (lines <= MOST_NAME_LINES)
    return { ...level, reach: Math.max(1, lines) * LINE_HEIGHT, linesOf: wrapped };
  const linesOf = (label: string) => [shorten(label, LONGEST_NAME, measure)];
  const angle = (SLANT * Math.PI) / 180;
  const lengths = labels.map((label) => measure(linesOf(label)[0]));
  const overhang = Math.max(...lengths.map((length, i) => length * Math.cos(angle) - (i + 0.5) * pitch));
  return { slanted: true, overhang, reach: Math.max(...lengths) * Math.sin(angle) + 8, linesOf };
}

function colourLabels({ figure, colours }: Scene, { width, height }: Size, measure: Measure) {
  if (!colours || !('colour' in figure)) return undefined;
  const upright = width >= NARROW;
  const name = formatAxisLabel(figure.colour);
  const title = upright ? wrap(name, height - 20, 2, measure) : [shorten(name, width - 8, measure)];
  const ticks = [3, 5, 8].flatMap((count) => linearTicks(colours, count).map(({ label }) => label));
  const reach = widest(ticks, measure);
  const beside = COLOUR_BAR.gap + COLOUR_BAR.thickness + reach + 10 + title.length * LINE_HEIGHT;
  return { upright, title, reach, right: upright ? beside : 0, foot: upright ? 0 : UNDER_BAR };
}

export const rowCounts = ({ rows }: Scene): string[] => (rows?.counts ?? []).map((n) => formatNumber(n));

function fit(scene: Scene, size: Size, labelled: Ranges, measure: Measure): Frame {
  const { width, height } = size;
  const counts = countsOf(scene);
  const strip = (along: Dimension) => (counts?.along === along ? STRIP[along].gap + STRIP[along].size : 0);
  const colour = colourLabels(scene, size, measure);
  const column = scene.rows?.counts ? widest(['Rows', ...rowCounts(scene)], measure) + 6 : 0;
  const right = (colour?.right || 12) + column + strip('y') + (strip('y') && 6);
  const top = scene.rows && (column || scene.rules.some(({ label }) => label)) ? 20 : 7;

  const side = sideLabels(scene, labelled, size, measure);
  const sideReach = Math.max(side.reach, counts?.along === 'x' ? widest(counts.labels, measure) : 0);
  const sideTitle = wrap(titleOf(scene, 'y'), height - 40 - strip('x') - (colour?.foot ?? 0), 3, measure);
  const titleLines = Math.max(sideTitle.length, counts?.along === 'x' ? 1 : 0);
  const gutter = 4 + (titleLines && titleLines * LINE_HEIGHT + 4) + sideReach + TICK_GAP;
  const foot = footLabels(scene, labelled, width - gutter - right, measure);
  const left = Math.max(gutter, foot.overhang + 2);
  const footTitle = wrap(titleOf(scene, 'x'), width - 8 - (strip('y') && right), 2, measure);
  const under = strip('x') + TICK_GAP + foot.reach + footTitle.length * LINE_HEIGHT + 4;

  const room = {
    width: Math.max(20, width - left - right),
    height: Math.max(20, height - top - under - (colour?.foot ?? 0)),
  };
  const { ranges, ...shape } = keepShape(scene, room);
  const spare = room.height - shape.height;
  const area = { left: left + (room.width - shape.width) / 2, top: top + spare / 2, ...shape };
  const [east, south] = [area.left + area.width, area.top + area.height];
  const { gap, thickness } = COLOUR_BAR;
  const barWidth = Math.min(240, width - 60);
  return {
    ...size,
    area,
    ranges,
    spare,
    titles: { x: footTitle, y: sideTitle },
    reach: { x: foot.reach, y: sideReach },
    linesOf: { x: foot.linesOf, y: side.linesOf },
    slanted: foot.slanted,
    counts: counts && {
      ...counts,
      box:
        counts.along === 'x'
          ? { ...area, top: south + STRIP.x.gap, height: STRIP.x.size }
          : { ...area, left: east + STRIP.y.gap, width: STRIP.y.size },
    },
    colourBar: colour && {
      ...colour,
      box: colour.upright
        ? { ...area, left: east + gap, width: thickness }
        : { left: (width - barWidth) / 2, top: south + under + gap - 4, width: barWidth, height: thickness },
    },
  };
}

export function frameOf(scene: Scene, size: Size, measure: Measure): Frame {
  const wanted = scene.zoom ?? scene.home;
  const frame = fit(scene, size, wanted, measure);
  // A true shape may show more than was asked for, and so have wider labels.
  return frame.ranges === wanted ? frame : fit(scene, size, frame.ranges, measure);
}

/** The height that suits a figure, given that of a plain one. It does not change with the zoom. */
export function heightOf(scene: Scene, { width, height }: Size, measure: Measure): number {
  const { rows } = scene;
  const plain = { width, height: height + (scene.colours && width < NARROW ? UNDER_BAR : 0) };
  const frame = frameOf({ ...scene, zoom: undefined }, plain, measure);
  if (!rows) return Math.ceil(plain.height - frame.spare + Math.max(0, frame.reach.x - 3 * LINE_HEIGHT));
  const lines = widest(rows.categories, (name) => frame.linesOf.y(name).length);
  const count = rows.categories.length;
  const pitch = Math.max(
    count > 10 ? 19 : count > 6 ? 23 : 30,
    lines * LINE_HEIGHT + 5,
    10 * lanesOf(rows).length + 6,
  );
  return Math.min(TALLEST, Math.ceil(height - frame.area.height + count * pitch));
}
