/**
 * Does γ depend on close stations? Error that they share passes for background error (Ménard & Deshaies-Jacques §4.1),
 * so the search is repeated with a buffer withheld round each passive station. The length must be sought again too:
 * at the short length that shared error gives, a buffer lowers γ instead of raising it.
 */
import { median } from 'd3-array';
import { minimiseCostly } from '../../numerics/costly-minimum';
import { row, trace } from '../../numerics/matrix';
import type { Progress } from '../../numerics/progress';
import { studentQuantile } from '../../numerics/student';
import { mean, sum } from '../../numerics/vectors';
import { extentOf } from '../spatial/chords';
import { explainMisfit, type Shape } from './misfit';
import { lengthBounds, near, RATIOS } from './optimise';
import { panelDeviance, passiveVariances, withinOf, type Panel } from './panel';
import { NotPositiveDefinite } from './precision';
import { regionsOf } from './regions';

export const FEWEST_BUFFER_STATIONS = 16;
export const FEWEST_BUFFER_ROWS = 300;
/** So many stations must lose a neighbour to the buffer. */
const FEWEST_AFFECTED = 8;
/** The buffer: in lengths, in distances to the nearest neighbour, and in the user's own buffers. */
const BUFFER = { lengths: 0.6, spacings: 1.5, widening: 1.5, mostWithheld: 0.25 };
/** A move matters if γ changes by this factor, and σ_o² by this share of var(O−B). */
const MATTERS = { factor: 1.4, share: 0.02 };
const [MOST_STEPS, SETTLED, TOLERANCE] = [4, 1.1, 0.05];

export interface Fitted {
  ratio: number;
  length: number;
}

export interface BufferComparison {
  /**
   * `steady` is a pass. `unclear` is a move, or a lack of one, that sampling noise could explain. With `misfit`, γ stays
   * but the correlation does not fit, which can hide a move.
   */
  outcome: 'steady' | 'rises' | 'falls' | 'unclear' | 'misfit';
  distance: number;
  stations: number;
  plain: Fitted;
  buffered: Fitted;
  /** The factor by which sampling noise may change the ratio of the two γ, at 95% and at fixed lengths. */
  noise: number;
  /** A shape that explains the move without shared error. */
  otherShape?: Shape['shape'];
  /** A rise that matters lies within its noise, but the correlation misfits too. */
  suspect?: boolean;
}

export type BufferCheck =
  | BufferComparison
  | { outcome: 'few-rows' | 'no-close-stations' | 'no-room' | 'no-fit'; distance?: undefined };

class Search {
  constructor(
    private readonly panel: Panel,
    private readonly shape: Shape,
    private readonly tick: () => void,
  ) {}

  private weighting({ ratio, length }: Fitted) {
    this.tick();
    return { ratio, correlation: { ...this.shape, length } };
  }

  private deviance = (at: Fitted) => panelDeviance(this.panel, this.weighting(at));
  variances = (at: Fitted, withheld: number[][]) =>
    passiveVariances(this.panel, this.weighting(at), withheld);

  async likeliestLength({ ratio, length: from }: Fitted) {
    const bounds = lengthBounds(extentOf(this.panel.vectors));
    const search = { ...bounds, start: near(from, bounds, 1.3), tolerance: TOLERANCE };
    return minimiseCostly((length) => Promise.resolve(this.deviance({ ratio, length })), search);
  }

  async bestRatio({ ratio: from, length }: Fitted, withheld: number[][]): Promise<number> {
    const passive = (ratio: number) => Promise.resolve(mean(this.variances({ ratio, length }, withheld)));
    return (
      await minimiseCostly(passive, { ...RATIOS, start: near(from, RATIOS, 1.4), tolerance: TOLERANCE })
    ).x;
  }

  /** The iteration of §3.1, until the length stays. */
  async settle(from: Fitted, withheld: number[][]): Promise<Fitted> {
    let { ratio, length } = from;
    for (let step = 1; ; step++) {
      ratio = await this.bestRatio({ ratio, length }, withheld);
      const next = step < MOST_STEPS ? (await this.likeliestLength({ ratio, length })).x : length;
      if (Math.abs(Math.log(next / length)) < Math.log(SETTLED)) return { ratio, length };
      length = next;
    }
  }

  /** How far each region pulls ln γ: its share of the slope of the passive variance, over the whole curvature. */
  pulls({ ratio, length }: Fitted, withheld: number[][], regions: number[][]): number[] {
    // On a bound the curve is flat in ln γ, and γ stays there whatever the sample.
    if (ratio <= RATIOS.low || ratio >= RATIOS.high) return regions.map(() => 0);
    const h = 0.3;
    const [below, at, above] = [-h, 0, h].map((x) =>
      this.variances({ ratio: ratio * Math.exp(x), length }, withheld),
    );
    const curvature = (sum(below) - 2 * sum(at) + sum(above)) / h ** 2;
    return regions.map((region) => sum(region.map((i) => below[i] - above[i])) / (2 * h * curvature));
  }
}

/** Two digits, so that the distance that is reported is the one that was tested. */
const rounded = (distance: number) => Number(distance.toPrecision(2));

function bufferFor({ distances }: Panel, length: number, minDistance: number): number {
  const n = distances.rows;
  const sorted = Array.from({ length: n }, (_, i) => row(distances, i).slice().sort());
  const toNeighbour = (k: number) => median(sorted, (away) => away[k]) ?? 0;
  const wanted = Math.max(
    BUFFER.lengths * length,
    Math.min(length, BUFFER.spacings * toNeighbour(1)),
    BUFFER.widening * minDistance,
  );
  return rounded(Math.min(wanted, toNeighbour(Math.ceil(BUFFER.mostWithheld * n))));
}

function compare(search: Search, panel: Panel, [plain, buffered]: Fitted[], [inner, outer]: number[][][]) {
  const regions = regionsOf(panel.vectors, 16);
  const [before, after] = [search.pulls(plain, inner, regions), search.pulls(buffered, outer, regions)];
  const moves = after.map((pull, k) => pull - before[k]);
  const [count, centre] = [moves.length, mean(moves)];
  const error = Math.sqrt((sum(moves.map((x) => (x - centre) ** 2)) * count) / (count - 1));
  const margin = Math.min(studentQuantile(0.975, count - 1) * error, Math.log(RATIOS.high / RATIOS.low));
  const move = Math.log(buffered.ratio / plain.ratio);
  const share = ({ ratio }: Fitted) => ratio / (1 + ratio);
  const matters =
    Math.abs(move) > Math.log(MATTERS.factor) && Math.abs(share(buffered) - share(plain)) > MATTERS.share;
  const bounded = [plain, buffered].some(({ ratio }) => ratio <= RATIOS.low || ratio >= RATIOS.high);
  let outcome: BufferComparison['outcome'] = 'unclear';
  if (matters && Math.abs(move) > margin) outcome = move > 0 ? 'rises' : 'falls';
  else if (!matters && !bounded && margin < Math.LN2) outcome = 'steady';
  return { outcome, matters, plain, buffered, noise: Math.exp(margin) };
}

async function check(
  panel: Panel,
  shape: Shape,
  minDistance: number,
  tick: () => void,
): Promise<BufferCheck> {
  const stations = panel.distances.rows;
  if (stations < FEWEST_BUFFER_STATIONS || stations * panel.times < FEWEST_BUFFER_ROWS)
    return { outcome: 'few-rows' };
  const extent = extentOf(panel.vectors);
  if (extent === 0 || trace(panel.products) === 0) return { outcome: 'no-fit' };
  const search = new Search(panel, shape, tick);
  // With half the variance given to the observations, the likelihood follows the long scale and not the shared error.
  const { x: length, onBound } = await search.likeliestLength({ ratio: 1, length: extent / 10 });
  if (onBound) return { outcome: 'no-fit' };
  const distance = bufferFor(panel, length, minDistance);
  if (distance <= 1.2 * minDistance) return { outcome: 'no-room' };
  const sets = [minDistance, distance].map((each) => withinOf(panel, each));
  const affected = sets[1].filter((set, i) => set.length > sets[0][i].length).length;
  if (affected < FEWEST_AFFECTED) return { outcome: 'no-close-stations' };
  const buffered = await search.settle({ ratio: 1, length }, sets[1]);
  const plain = await search.settle(buffered, sets[0]);
  const { matters, ...moved } = compare(search, panel, [plain, buffered], sets);
  const found = { ...moved, distance, stations };
  if (!matters && found.outcome === 'unclear') return found;
  const lengths = { one: plain.length, long: Math.max(plain.length, buffered.length), short: distance / 3 };
  const { misfit, otherShape } = explainMisfit(panel, shape, lengths, found.outcome === 'rises', tick);
  if (!matters) return misfit ? { ...found, outcome: 'misfit' } : found;
  // A buffer that is wide enough already may overshoot when it is widened.
  if (misfit && found.outcome === 'falls' && minDistance > 0 && !otherShape)
    return { ...found, outcome: 'unclear' };
  const suspect = found.outcome === 'unclear' && buffered.ratio > plain.ratio && minDistance === 0;
  if (misfit) return { ...found, otherShape, suspect };
  if (shape.shape !== 'exponential') return { ...found, outcome: 'unclear' };
  // One exponential fits, whose γ and L trade off along a ridge that the search slides on. So compare at its length.
  const atLength = { ...plain, ratio: await search.bestRatio(plain, sets[1]) };
  const { matters: still, ...again } = compare(search, panel, [plain, atLength], sets);
  return { ...found, ...again, outcome: still ? 'unclear' : again.outcome };
}

/** About as many trials as a check takes. */
const TRIALS = 100;

export async function checkBuffer(
  panel: Panel,
  shape: Shape,
  minDistance: number,
  progress: Progress,
): Promise<BufferCheck> {
  let trials = 0;
  try {
    return await check(panel, shape, minDistance, () => progress(1 - Math.exp(-++trials / TRIALS)));
  } catch (error) {
    // A damped cosine is a valid correlation only at some lengths.
    if (error instanceof NotPositiveDefinite) return { outcome: 'no-fit' };
    throw error;
  }
}
