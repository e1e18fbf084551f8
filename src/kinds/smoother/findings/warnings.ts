import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Smoothing } from '../compute';
import { simulatedOf } from '../values';
import { identitiesOf } from './identities';

function failedIdentities(smoothing: Smoothing): Warning[] {
  const failed = identitiesOf(smoothing).filter(({ holds }) => !holds);
  return failed.map(({ name, difference }) =>
    alarm(
      'identity-fails',
      `Rounding has taken digits from the gains. The check ${name} misses by ${formatNumber(difference, 2)}. ` +
        'Raise "observations.sigma", or move close observations apart.',
    ),
  );
}

export function warningsOf(smoothing: Smoothing): Warning[] {
  const { singular, analysisVariance, effective, experiment, system } = smoothing;
  const inverted = singular.optimal ? 'true' : "forecast's";
  const simulated = simulatedOf(smoothing);
  const removed = system.resolved.reduce((count, kept) => count + 1 - kept, 0);
  return warningsAmong(
    ...failedIdentities(smoothing),
    (singular.optimal || singular.instrument) &&
      caution(
        'pseudo-inverse',
        `The ${inverted} innovation covariance is singular in double precision. ` +
          'The gains that invert it use its pseudo-inverse. Raise "observations.sigma" to avoid this.',
      ),
    analysisVariance.diagonal === undefined &&
      note(
        'no-diagonal-gain',
        'The gain with a diagonal representation error is left out. ' +
          'Its R is too close to singular to solve. Raise "observations.sigma".',
      ),
    effective.variance < -1e-12 * experiment.truth.sigma ** 2 &&
      caution(
        'negative-effective-variance',
        'The variance that innovations would show is negative. The transfer function gives the forecast more variance than the truth.',
      ),
    simulated &&
      simulated.variance < 0 &&
      caution(
        'negative-simulated-variance',
        'The simulated variance, an estimate from samples, is negative. Read it with its standard error.',
      ),
    removed > 0 &&
      note(
        'removed-waves',
        `The transfer function is 0 for ${formatCount(removed, 'wave')} of the model's ${system.s.length}. ` +
          'S† cannot recover such waves, so they count as representation error.',
      ),
  );
}
