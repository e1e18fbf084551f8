/**
 * Some stations and the mean products of their O−B. Passive variance and likelihood are linear in those products,
 * so a trial of γ and L costs the same however many times there are.
 */
import { ascending, quantile } from 'd3-array';
import { choleskySolve } from '../../numerics/cholesky';
import { leastOf } from '../../numerics/least';
import { frobeniusDot, fromFunction, submatrix, trace, zeros, type Matrix } from '../../numerics/matrix';
import { multiply } from '../../numerics/products';
import type { Progress } from '../../numerics/progress';
import { createRandom } from '../../numerics/random';
import { dot, indices, pick, tabulate } from '../../numerics/vectors';
import { correlationFunction } from '../correlation';
import { chord, pickVectors } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import { siteVectors, type Network } from './network';
import { factorise, invert, type Weighting } from './precision';

export interface Panel {
  vectors: Vectors;
  distances: Matrix;
  products: Matrix;
  /** The mean number of rows of a station. */
  times: number;
}

const MOST_PANEL_STATIONS = 128;
/** A sample takes stations with their nearest neighbours, so that it keeps close pairs as well as far ones. */
const NEIGHBOURHOOD = 4;

/** The sites of the fullest time, so that every pair has met, less those that seldom report. */
function regularSites({ sites, times }: Network): number[] {
  const rows = new Int32Array(sites.x.length);
  for (const cycle of times) for (const site of cycle.sites) rows[site]++;
  const fullest = times.reduce((a, b) => (b.sites.length > a.sites.length ? b : a)).sites;
  const usual = quantile(fullest, 0.75, (site) => rows[site]) ?? 0;
  const ofStation = new Map([...fullest].reverse().map((site) => [sites.station[site], site]));
  return [...ofStation.values()].filter((site) => 2 * rows[site] >= usual);
}

function sample(network: Network, vectors: Vectors, seed: number): number[] {
  const name = (site: number) => network.stations[network.sites.station[site]];
  const sites = regularSites(network).sort((a, b) => ascending(name(a), name(b)));
  if (sites.length <= MOST_PANEL_STATIONS) return sites;
  const taken = new Set<number>();
  for (const centre of createRandom(seed, 'panel').shuffle(sites)) {
    const away = tabulate(sites.length, (k) => chord(vectors, centre, vectors, sites[k]));
    for (const k of leastOf(away, NEIGHBOURHOOD)) if (taken.size < MOST_PANEL_STATIONS) taken.add(sites[k]);
    if (taken.size === MOST_PANEL_STATIONS) break;
  }
  return [...taken];
}

/** The diagonal sums b², and the rest (b_i − b_j)², which gaps in the record disturb far less than b_i b_j. */
function addSquares(squares: Float64Array, counts: Float64Array, n: number, at: Int32Array, b: Float64Array) {
  for (let i = 0; i < at.length; i++) {
    for (let j = 0; j < at.length; j++) {
      const difference = i === j ? b[i] : b[i] - b[j];
      squares[at[i] * n + at[j]] += difference * difference;
      counts[at[i] * n + at[j]]++;
    }
  }
}

export function panelOf(network: Network, seed: number, progress: Progress): Panel {
  const all = siteVectors(network);
  const sites = sample(network, all, seed);
  const n = sites.length;
  const place = new Int32Array(all[0].length).fill(-1);
  sites.forEach((site, i) => (place[site] = i));
  const [squares, counts] = [new Float64Array(n * n), new Float64Array(n * n)];
  network.times.forEach(({ sites: present, omb }, t) => {
    progress(t / network.times.length);
    const rows = indices(present.length).filter((k) => place[present[k]] >= 0);
    addSquares(squares, counts, n, new Int32Array(rows.map((k) => place[present[k]])), pick(omb, rows));
  });
  const mean = (i: number, j: number) => squares[i * n + j] / counts[i * n + j];
  const vectors = pickVectors(all, sites);
  return {
    vectors,
    distances: fromFunction(n, n, (i, j) => chord(vectors, i, vectors, j)),
    products: fromFunction(n, n, (i, j) =>
      i === j ? mean(i, i) : (mean(i, i) + mean(j, j) - mean(i, j)) / 2,
    ),
    times: trace({ rows: n, cols: n, data: counts }) / n,
  };
}

/** For each station: itself, and then the others within the distance. */
export function withinOf({ distances }: Panel, distance: number): number[][] {
  const { rows: n, data } = distances;
  return indices(n).map((i) => [i, ...indices(n).filter((j) => j !== i && data[i * n + j] < distance)]);
}

/** With Math.exp and not the kernel's: the check's searches are coarse, so a last bit can move where they stop. */
function invertPanel({ distances: { rows: n, data } }: Panel, { correlation, ratio }: Weighting) {
  const [rho, s] = [correlationFunction(correlation), zeros(n)];
  for (let i = 0; i < n; i++) {
    for (let at = i * n; at <= i * (n + 1); at++) s.data[at] = rho(data[at]);
    s.data[i * (n + 1)] += ratio;
  }
  return invert(s);
}

/** Each station's mean (O−A)² when its set E is withheld: O−A is the first entry of (W_EE)⁻¹(W b)_E. */
export function passiveVariances(panel: Panel, weighting: Weighting, withheld: number[][]): Float64Array {
  const { V: W } = invertPanel(panel, weighting);
  const n = W.rows;
  const U = zeros(n);
  withheld.forEach((set, i) => {
    const root = Math.sqrt(W.data[i * (n + 1)]);
    if (set.length === 1) U.data[i * (n + 1)] = 1 / root / root;
    else {
      const first = new Float64Array(set.length).fill(1, 0, 1);
      const solved = choleskySolve(factorise(submatrix(W, set, set)), first);
      for (let k = 0; k < set.length; k++) U.data[i * n + set[k]] = solved[k];
    }
  });
  const G = multiply(U, W);
  const GS = multiply(G, panel.products);
  return tabulate(n, (i) => dot(GS.data.subarray(i * n, (i + 1) * n), G.data.subarray(i * n, (i + 1) * n)));
}

/** −2 ln L for each time, less a constant, with σ_o² + σ_b² held at var(O−B). */
export function panelDeviance(panel: Panel, weighting: Weighting): number {
  const { products } = panel;
  const { V: W, logDeterminant } = invertPanel(panel, weighting);
  const varianceB = trace(products) / W.rows / (1 + weighting.ratio);
  return W.rows * Math.log(varianceB) + logDeterminant + frobeniusDot(W, products) / varianceB;
}
