/**
 * Far from its core, a tile takes only some sites. Each stands for the cell of sites round it, with their mean O−B: a
 * superobservation. A long correlation needs that, since it is the number of far stations that averages their noise away.
 */
import type { Matrix } from '../../../numerics/matrix';
import { dot, mean } from '../../../numerics/vectors';
import type { Correlation } from '../../correlation';
import { pickVectors } from '../../spatial/chords';
import type { Vectors } from '../../spatial/geometry';
import { correlationBetween } from '../network';

export interface Cells {
  /** Their places among the tile's sites. */
  places: number[];
  /** Four points for each, with the mean and the spread of its members, so that a smooth field has nearly the same mean. */
  corners: Vectors[];
  /** The mean over time of one over the members that are present, and by how much that exceeds one over them all. */
  noise: number[];
  gaps: number[];
}

/** The four points miss the members' mean by about this times the square of the variance within the cell. */
const MISFIT = 0.25;

/** Two of the columns of a pivoted Cholesky factor. The third is the thickness of the Earth's curve. */
function axesOf(spread: number[][]): number[][] {
  return [0, 1].map(() => {
    const k = [0, 1, 2].reduce((a, b) => (spread[b][b] > spread[a][a] ? b : a));
    const axis = spread[k].map((value) => (spread[k][k] > 1e-18 ? value / Math.sqrt(spread[k][k]) : 0));
    for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) spread[i][j] -= axis[i] * axis[j];
    return axis;
  });
}

/** The sigma points of the unscented transform. */
export function cornersOf(vectors: Vectors, members: Int32Array[]): Vectors[] {
  const corners = [0, 1, 2, 3].map(() => vectors.map(() => new Float64Array(members.length)) as Vectors);
  members.forEach((sites, cell) => {
    const offsets = pickVectors(vectors, sites);
    const centre = offsets.map(mean);
    offsets.forEach((axis, k) => {
      for (let i = 0; i < axis.length; i++) axis[i] -= centre[k];
    });
    const axes = axesOf(offsets.map((a) => offsets.map((b) => dot(a, b) / sites.length)));
    corners.forEach((corner, c) => {
      for (let k = 0; k < 3; k++)
        corner[k][cell] = centre[k] + (c & 1 ? -Math.SQRT2 : Math.SQRT2) * axes[c >> 1][k];
    });
  });
  return corners;
}

function meanOver(corners: Vectors[], between: (corner: Vectors) => Matrix): Matrix {
  const [total, ...rest] = corners.map(between);
  for (let i = 0; i < total.data.length; i++)
    total.data[i] = (total.data[i] + rest[0].data[i] + rest[1].data[i] + rest[2].data[i]) / 4;
  return total;
}

const cellsWith = (model: Correlation, { corners }: Cells, points: Vectors) =>
  meanOver(corners, (corner) => correlationBetween(model, corner, points));

/** In C between a tile's sites and some points, puts the cells in place of the sites that stand for them. */
export function putCellRows(c: Matrix, cells: Cells, model: Correlation, points: Vectors): void {
  const { data } = cellsWith(model, cells, points);
  cells.places.forEach((place, k) => c.data.set(data.subarray(k * c.cols, (k + 1) * c.cols), place * c.cols));
}

/** The same for C + γI among the sites. It stays positive definite, as the covariance of sums of the field. */
export function putCells(
  s: Matrix,
  cells: Cells,
  correlation: Correlation,
  ratio: number,
  vectors: Vectors,
): void {
  const { places, corners, noise, gaps } = cells;
  const { rows: n, data } = s;
  putCellRows(s, cells, correlation, vectors);
  const among = meanOver(corners, (corner) => cellsWith(correlation, cells, corner));
  for (const i of places) for (let j = 0; j < n; j++) data[j * n + i] = data[i * n + j];
  places.forEach((i, k) => {
    for (let l = 0; l < places.length; l++) data[i * n + places[l]] = among.data[k * places.length + l];
    // The members that are present are a sample of the cell.
    const within = Math.max(0, 1 - data[i * (n + 1)]);
    data[i * (n + 1)] += ratio * noise[k] + within * (gaps[k] + MISFIT * within);
  });
}
