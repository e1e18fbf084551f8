import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatList } from '../../../numerics/wording';
import { hasNegativeEigenvalue } from '../../../science/tuning/spectra';
import type { Tuning } from '../compute';
import { ESTIMATOR_LABELS, ESTIMATORS } from '../figures/labels';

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
        `"${field}.correlation" has negative eigenvalues on this circle. They are used as they are, but count as 0 in "cycle" and "impact". Shorten its length.`,
      ),
    );
}

function negativeAnalysisVariance({ analysisVariance, map }: Tuning): Warning | false {
  const names = ESTIMATORS.filter((name) => analysisVariance[name] < -1e-12 * map.total);
  const list = formatList(names.map((name) => ESTIMATOR_LABELS[name]));
  return (
    names.length > 0 &&
    caution(
      'negative-analysis-variance',
      `${names.length === 1 ? `The ${list} estimate of the analysis error variance is negative.` : `Several estimates of the analysis error variance are negative. They are ${list}.`} The assumed statistics do not fit the innovations. The numbers are reported as they are.`,
    )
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
        'The two assumed length scales are too close to separate. The iteration corrects the sum of the variances, but hardly their ratio.',
      ),
    (background.sigma === 0 || observations.sigma === 0) &&
      caution(
        'false-fixed-point',
        'An assumed sigma of 0 is a false fixed point of the iteration. Start from a positive value to tune it.',
      ),
    (sensitive || subsets?.sensitive) &&
      alarm(
        'depends-on-cutoff',
        'The innovation covariance is singular, and the values depend on the cut-off. That is the cut-off of its pseudo-inverse, in double precision. Shorten a correlation length, or use fewer points.',
      ),
    ...invalidCorrelations(tuning),
    negativeAnalysisVariance(tuning),
    iterates.flat().some((variance) => variance < 0) &&
      caution(
        'negative-tuned-variance',
        'A tuned variance is negative, so it has no standard deviation. The saved values hold both variances.',
      ),
    subsets?.singular &&
      note(
        'no-randomised-dfs',
        "The randomised DFS is left out: the sets' innovation covariance is singular.",
      ),
    subsets &&
      !subsets.values.precision &&
      note(
        'singular-set',
        "A set's assumed R is singular. The precisions are left out, and perhaps the diagnosed errors.",
      ),
  );
}
