/** Three operators, each trained on the first half of the samples and scored only on the second. */
import { InputError } from '../../../../language/input-error';
import { formatCount, formatNumber } from '../../../../numerics/wording';
import { bilinear } from '../../../../science/grid/bilinear';
import { CorrectedOperator, neighbourhood } from '../../../../science/grid/corrected-operator';
import { packedSize } from '../../../../science/grid/normal-equations';
import { PointMoments } from '../../../../science/grid/point-moments';
import type { Experiment } from '../../schema';
import type { Coarsening, Split } from './coarsening';

const MOST_NUMBERS = 100_000_000;

function checkMemory(numbers: number): void {
  if (numbers <= MOST_NUMBERS) return;
  const cause = `The regression would hold more than the limit of ${formatNumber(MOST_NUMBERS)} numbers.`;
  throw new InputError('regression.radius', cause, 'Use a smaller radius, or select a region.');
}

export class HeldOut {
  readonly operator?: CorrectedOperator;
  readonly training: number;
  private readonly simple;
  private readonly corrected?: PointMoments;
  private readonly prediction: Float64Array;
  private readonly size: number = 0;

  constructor(
    private readonly coarsening: Coarsening,
    samples: number,
    private readonly regression: Experiment['regression'],
  ) {
    const { blocks } = coarsening;
    this.training = Math.floor(samples / 2);
    this.prediction = new Float64Array(blocks.points);
    this.simple = [blocks.spread.bind(blocks), bilinear(blocks)].map((predict) => ({
      predict,
      trained: new PointMoments(blocks.points),
      scored: new PointMoments(blocks.points),
    }));
    if (!regression) return;
    const terms = neighbourhood(blocks, regression.radius).length + 1;
    const most = Math.min(terms, blocks.count + 1);
    if (this.training < most) {
      const cause = `There are too few samples for the regression: it fits ${most} coefficients on half of ${formatCount(samples, 'sample')}.`;
      throw new InputError(
        'regression.radius',
        cause,
        `Give at least ${2 * most} samples, or use a smaller radius.`,
      );
    }
    checkMemory((this.size = blocks.points * terms + blocks.count * (packedSize(terms) + terms)));
    this.operator = new CorrectedOperator(blocks, regression.radius);
    this.corrected = new PointMoments(blocks.points);
  }

  /** Samples come in order. */
  add({ observed, coarse }: Split, sample: number): void {
    const { operator, prediction, training } = this;
    for (const { predict, trained, scored } of this.simple)
      (sample < training ? trained : scored).add(observed, predict(coarse, prediction));
    if (!operator) return;
    if (sample < training) {
      operator.train(coarse, observed);
      return checkMemory(this.size + operator.gapSize);
    }
    if (sample === training) operator.fit(training, this.regression?.ridge ?? 0);
    this.corrected?.add(observed, operator.predict(coarse, prediction));
  }

  /** Each operator's rms, and its mean square at each point. NaN if no point is in both halves. */
  scores() {
    const score = (moments: PointMoments, bias?: Float64Array) => {
      const map = moments.meanSquares(bias);
      return { map, rms: moments.pool(map, this.coarsening.weights) };
    };
    const [plain, interpolated] = this.simple.map(({ trained, scored }) => score(scored, trained.means()));
    return { plain, bilinear: interpolated, corrected: this.corrected && score(this.corrected) };
  }
}
