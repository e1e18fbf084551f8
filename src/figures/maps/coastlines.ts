/** Coastlines from Natural Earth (public domain), as packed by world-atlas. */
import type { MapFigure } from '../figure';
import { clipLine, thinLines, type Box, type Vertex } from './clip';
import { COAST_MARGIN } from './margin';

const MAX_POINTS = 4000;
/** Views narrower than this many degrees get the finer coastline. */
const FINE_SPAN = 60;
/** A small grid's outer cells reach well beyond their centres, so its coast goes up to this many degrees further. */
const CELL_MARGIN = 5;

/** TopoJSON, whose arcs are the shores. Each vertex is given as whole steps from the one before. */
interface Atlas {
  transform: { scale: number[]; translate: number[] };
  arcs: number[][][];
}

/** Its lines are made only once a view meets its box, since most of the world lies outside any. */
interface Shore extends Box {
  lines(): Vertex[][];
}

const loaded = new Map<boolean, Promise<Shore[]>>();

/** Land is cut along ±180° and closed round the pole; those edges are not coast. */
const isSeam = (a: Vertex, b: Vertex) =>
  Math.min(Math.abs(a[0]), Math.abs(b[0])) > 179.999 || Math.min(a[1], b[1]) < -89;

/** Splits a ring at its seams, and moves by 360° any end that would make a segment span the globe. */
function withoutSeams(ring: Vertex[]): Vertex[][] {
  const lines: Vertex[][] = [[]];
  for (let i = 0; i < ring.length; i++) {
    const before = ring[Math.max(i - 1, 0)];
    const here = ring[i];
    const turn = 360 * Math.round((here[0] - before[0]) / 360);
    if (isSeam(before, here)) lines.push([]);
    else if (turn !== 0) {
      lines[lines.length - 1].push([here[0] - turn, here[1]]);
      lines.push([[before[0] + turn, before[1]]]);
    }
    lines[lines.length - 1].push(here);
  }
  return lines;
}

function shoreOf(arc: number[][], { scale, translate }: Atlas['transform']): Shore {
  const inDegrees = (i: number, j: number): [number, number] => [
    i * scale[0] + translate[0],
    j * scale[1] + translate[1],
  ];
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let k = 0, i = 0, j = 0; k < arc.length; k++) {
    i += arc[k][0];
    j += arc[k][1];
    if (i < west) west = i;
    if (i > east) east = i;
    if (j < south) south = j;
    if (j > north) north = j;
  }
  const [low, high] = [inDegrees(west, south), inDegrees(east, north)];
  // One that crosses ±180° gets an end beyond it.
  if (high[0] - low[0] > 180) [low[0], high[0]] = [-Infinity, Infinity];
  let lines: Vertex[][] | undefined;
  const decode = () => {
    let [i, j] = [0, 0];
    return withoutSeams(arc.map((step) => inDegrees((i += step[0]), (j += step[1]))));
  };
  return { low, high, lines: () => (lines ??= decode()) };
}

async function load(fine: boolean): Promise<Shore[]> {
  const atlas = await (fine ? import('world-atlas/land-50m.json') : import('world-atlas/land-110m.json'));
  const { arcs, transform } = atlas.default as unknown as Atlas;
  return arcs.map((arc) => shoreOf(arc, transform));
}

function linesWithin(world: Shore[], box: Box): Vertex[][] {
  const pieces: Vertex[][] = [];
  for (let turn = Math.round(box.low[0] / 360); turn <= Math.round(box.high[0] / 360); turn++) {
    const shift = 360 * turn;
    const meets = ({ low, high }: Box) =>
      low[0] + shift <= box.high[0] &&
      high[0] + shift >= box.low[0] &&
      low[1] <= box.high[1] &&
      high[1] >= box.low[1];
    const near = world.filter(meets).flatMap((shore) => shore.lines());
    const moved = turn === 0 ? near : near.map((line) => line.map(([x, y]): Vertex => [x + shift, y]));
    pieces.push(...moved.flatMap((line) => clipLine(line, box)));
  }
  return pieces;
}

/** Outlines for a view in degrees and a margin round it. Longitudes may run past ±180°, as from 0 to 360. */
export async function coastlines(
  west: number,
  east: number,
  south: number,
  north: number,
): Promise<NonNullable<MapFigure['outlines']>> {
  const width = east < west ? east - west + 360 : east - west;
  if (!(width >= 0 && width <= 720 && Math.abs(west) <= 720 && north >= south)) return [];
  const span = Math.max(width, north - south, 1);
  const fine = span < FINE_SPAN;
  const world = loaded.get(fine) ?? load(fine);
  loaded.set(fine, world);

  const margin = Math.max(COAST_MARGIN * span, Math.min(span / 2, CELL_MARGIN));
  const sideways = Math.max(0, Math.min(margin, (360 - width) / 2));
  const box: Box = {
    low: [west - sideways, south - margin],
    high: [west + width + sideways, north + margin],
  };
  const all = linesWithin(await world, box);
  let lines = all;
  for (let spacing = span / 1000; lines.flat().length > MAX_POINTS; spacing *= 1.5) {
    lines = thinLines(all, spacing);
  }
  const round = (value: number) => Number(value.toFixed(span < 10 ? 3 : 2));
  return lines.map((line) => ({ x: line.map(([x]) => round(x)), y: line.map(([, y]) => round(y)) }));
}
