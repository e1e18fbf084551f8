/** The operators, each trained on the first half of the samples and scored only on the second. */
import type { Progress } from '../../numerics/progress';
import type { Blocks } from './blocks';
import type { Split, Splitter } from './coarsening';
import { CorrectedOperator, gapSize, neighbourhood } from './corrected-operator';
import { InterpolationError } from './interpolation-error';
import { packedSize } from './normal-equations';
import { PointMoments } from './point-moments';

export const trainingSamples = (samples: number) => Math.floor(samples / 2);

/**
 * The most coefficients that the regression fits at a point, the numbers that it holds if there are no gaps, and
 * those that it adds if every point has some.
 */
export function regressionSize(blocks: Blocks, radius: number) {
  const terms = neighbourhood(blocks, radius).length + 1;
  return {
    coefficients: Math.min(terms, blocks.count + 1),
    numbers: blocks.points * terms + blocks.count * (packedSize(terms) + terms),
    gapNumbers: blocks.points * gapSize(terms),
  };
}

export class HeldOut {
  readonly operator?: CorrectedOperator;
  readonly training: number;
  private readonly plain;
  private readonly interpolation;
  private readonly corrected?: PointMoments;
  private readonly prediction: Float64Array;

  constructor(
    private readonly splitter: Splitter,
    { samples, periodic }: { samples: number; periodic: boolean },
    private readonly regression?: { radius: number; ridge: number },
  ) {
    const { tile } = splitter;
    this.training = trainingSamples(samples);
    this.prediction = new Float64Array(tile.points);
    this.plain = [new PointMoments(tile.points), new PointMoments(tile.points)];
    this.interpolation = new InterpolationError(splitter, periodic);
    if (!regression) return;
    this.operator = new CorrectedOperator(tile, regression.radius);
    this.corrected = new PointMoments(tile.points);
  }

  /** Samples come in order. The regression is fitted when the first that is held out comes, and reports to `fitting`. */
  add(split: Split, sample: number, fitting: Progress): void {
    const { operator, prediction, training } = this;
    const { observed, coarse } = split;
    this.plain[sample < training ? 0 : 1].add(observed, this.splitter.tile.expand(coarse, prediction));
    this.interpolation.add(split, sample < training, prediction);
    if (!operator) return;
    if (sample < training) return operator.train(coarse, observed);
    if (sample === training) operator.fit(training, this.regression?.ridge ?? 0, fitting);
    this.corrected?.add(observed, operator.predict(coarse, prediction));
  }

  /** Each operator's squares, and for some their mean at each point, which is NaN unless it is in both halves. */
  scores() {
    const { weights, tile } = this.splitter;
    const score = (scored: PointMoments, trained?: PointMoments, room?: Float64Array) => {
      const map = scored.meanSquares(trained, room);
      return { map, sums: scored.pool(map, weights, tile.rows) };
    };
    const { level } = this.interpolation;
    return {
      bilinear: score(level[1], level[0], this.prediction).sums,
      plain: score(this.plain[1], this.plain[0], this.prediction),
      interpolated: this.interpolation.sums(),
      corrected: this.corrected && score(this.corrected),
    };
  }
}
