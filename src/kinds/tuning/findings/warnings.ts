import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { hasNegativeEigenvalue } from '../../../science/tuning/spectra';
import type { Tuning } from '../compute';

/** With G′ above this, 20 iterations leave more than half of the error. */
const SLOW = 0.97;

function invalidCorrelations({ actual, assumed }: Tuning): Warning[] {
  const spectra = {
    'actual.background': actual.b,
    'actual.observations': actual.o,
    'assumed.background': assumed.b,
    'assumed.observations': assumed.o,
  };
  return Object.entries(spectra)
    .filter(([, spectrum]) => hasNegativeEigenvalue(spectrum))
    .map(([field]) =>
      caution(
        'invalid-correlation',
        `${field}.correlation has negative eigenvalues on this circle. They are used as they are, but count as 0 in cycle and impact. Shorten its length.`,
      ),
    );
}

function negativeAnalysisVariances({ analysisVariance, map }: Tuning): Warning[] {
  return Object.entries(analysisVariance)
    .filter(([, variance]) => variance < -1e-12 * map.total)
    .map(([name]) =>
      caution(
        'negative-analysis-variance',
        `analysisVariance.${name} is negative, since the assumed statistics do not fit the innovations. It is reported as it is.`,
      ),
    );
}

export function warningsOf(tuning: Tuning): Warning[] {
  const { map, fixed, stablePoint, iterates, subsets, sensitive } = tuning;
  const { background, observations } = tuning.experiment.assumed;
  return warningsAmong(
    map.total > 0 &&
      (fixed.flat || (stablePoint && stablePoint.slope > SLOW)) &&
      caution(
        'inseparable-scales',
        'The two assumed length scales are too close to separate: the iteration corrects the sum of the variances, but hardly their ratio.',
      ),
    (background.sigma === 0 || observations.sigma === 0) &&
      caution(
        'false-fixed-point',
        'An assumed sigma of 0 is a false fixed point of the iteration. Start from a positive value to tune it.',
      ),
    (sensitive || subsets?.sensitive) &&
      alarm(
        'depends-on-cutoff',
        'HBHᵀ + R is singular in double precision, and the values depend on the cut-off of its pseudo-inverse. Shorten a correlation length, or use fewer points.',
      ),
    ...invalidCorrelations(tuning),
    ...negativeAnalysisVariances(tuning),
    iterates.flat().some((variance) => variance < 0) &&
      caution(
        'negative-tuned-variance',
        'A tuned variance is negative, so its sigma is left out. See varianceB and varianceO.',
      ),
    subsets?.singular &&
      note(
        'no-randomised-dfs',
        "subsets.randomisedDfs is left out: (3) does not hold when the sets' HBHᵀ + R is singular.",
      ),
    subsets &&
      !subsets.values.precision &&
      note(
        'singular-set',
        "subsets.precision is left out, and perhaps subsets.coefficient: a set's assumed R is singular.",
      ),
  );
}
