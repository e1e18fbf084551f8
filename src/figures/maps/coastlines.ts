/** Coastlines from Natural Earth (public domain), as packed by world-atlas. */
import type { Topology } from 'topojson-specification';
import type { MapFigure } from '../figure';
import { clipLine, thinLines, type Box, type Vertex } from './clip';
import { COAST_MARGIN } from './margin';

const MAX_POINTS = 4000;
/** Views narrower than this many degrees get the finer coastline. */
const FINE_SPAN = 60;
/** A small grid's outer cells reach well beyond their centres, so its coast goes up to this many degrees further. */
const CELL_MARGIN = 5;

const loaded = new Map<boolean, Promise<Vertex[][]>>();

/** Land is cut along ±180° and closed round the pole; those edges are not coast. */
const isSeam = (a: number[], b: number[]) =>
  Math.min(Math.abs(a[0]), Math.abs(b[0])) > 179.999 || Math.min(a[1], b[1]) < -89;

/** Splits a ring at its seams, and moves by 360° any end that would make a segment span the globe. */
function withoutSeams(ring: number[][]): Vertex[][] {
  const lines: Vertex[][] = [[]];
  ring.forEach(([x, y], i) => {
    const before = ring[Math.max(i - 1, 0)];
    const turn = 360 * Math.round((x - before[0]) / 360);
    if (isSeam(before, ring[i])) lines.push([]);
    else if (turn !== 0) {
      lines[lines.length - 1].push([x - turn, y]);
      lines.push([[before[0] + turn, before[1]]]);
    }
    lines[lines.length - 1].push([x, y]);
  });
  return lines;
}

async function load(fine: boolean): Promise<Vertex[][]> {
  const { mesh } = await import('topojson-client');
  const atlas = await (fine ? import('world-atlas/land-50m.json') : import('world-atlas/land-110m.json'));
  return mesh(atlas.default as unknown as Topology).coordinates.flatMap(withoutSeams);
}

function linesWithin(world: Vertex[][], box: Box): Vertex[][] {
  const pieces: Vertex[][] = [];
  for (let turn = Math.round(box.low[0] / 360); turn <= Math.round(box.high[0] / 360); turn++) {
    const moved = world.map((line) =>
      turn === 0 ? line : line.map(([x, y]): Vertex => [x + 360 * turn, y]),
    );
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
