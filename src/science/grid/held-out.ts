/** The operators, each trained on the first half of the samples and scored only on the second. */
import type { Blocks } from './blocks';
import type { Split, Splitter } from './coarsening';
import { CorrectedOperator, neighbourhood } from './corrected-operator';
import { InterpolationError } from './interpolation-error';
import { packedSize } from './normal-equations';
import { PointMoments } from './point-moments';

export const trainingSamples = (samples: number) => Math.floor(samples / 2);

/** The most coefficients that the regression fits at a point, and the numbers that it holds if there are no gaps. */
export function regressionSize(blocks: Blocks, radius: number) {
  const terms = neighbourhood(blocks, radius).length + 1;
  return {
    coefficients: Math.min(terms, blocks.count + 1),
    numbers: blocks.points * terms + blocks.count * (packedSize(terms) + terms),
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
    const { blocks } = splitter;
    this.training = trainingSamples(samples);
    this.prediction = new Float64Array(blocks.points);
    this.plain = [new PointMoments(blocks.points), new PointMoments(blocks.points)];
    this.interpolation = new InterpolationError(splitter, periodic);
    if (!regression) return;
    this.operator = new CorrectedOperator(blocks, regression.radius);
    this.corrected = new PointMoments(blocks.points);
  }

  /** Samples come in order. */
  add(split: Split, sample: number): void {
    const { operator, prediction, training } = this;
    const { observed, coarse } = split;
    this.plain[sample < training ? 0 : 1].add(observed, this.splitter.blocks.expand(coarse, prediction));
    this.interpolation.add(split, sample < training, prediction);
    if (!operator) return;
    if (sample < training) return operator.train(coarse, observed);
    if (sample === training) operator.fit(training, this.regression?.ridge ?? 0);
    this.corrected?.add(observed, operator.predict(coarse, prediction));
  }

  /** Each operator's rms, and its mean square at each point. NaN if no point is in both halves. */
  scores() {
    const score = (moments: PointMoments, bias?: Float64Array) => {
      const map = moments.meanSquares(bias);
      return { map, rms: moments.pool(map, this.splitter.weights) };
    };
    const [plain, bilinear] = [this.plain, this.interpolation.level].map(([trained, scored]) =>
      score(scored, trained.means()),
    );
    const { heldOutRms, ...overAll } = this.interpolation.errors();
    return {
      plain,
      bilinear,
      interpolated: { rms: heldOutRms, overAll },
      corrected: this.corrected && score(this.corrected),
    };
  }
}
