import { formatQuantity } from '../../../numerics/units';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import { varianceOf } from '../../../science/network/covariances';
import { INFLATIONS } from '../../../science/network/modes';
import type { LocalErrors, Outcome } from '../compute';
import { bestUse, diagnosisOf, misleadingDiagnosis } from './answer';
import { against, comparesPart, SAME } from './words';

/** A place loses if its rms error grows by more than this share. */
export const LOSS = 0.01;

const lossesOf = (variances: Float64Array, others: (place: number) => number) =>
  variances.filter((variance, i) => variance > (1 + LOSS) ** 2 * others(i)).length;

function fullR({ comparison, rightBackground, network }: Outcome): Finding {
  const { remedies, winner, fullRms, optimalRms } = comparison;
  const relation = against(fullRms, remedies[winner].rms);
  const full = `The full R gives ${formatQuantity(fullRms, network.unit)}${relation === SAME ? ', as the best diagonal one does' : `, ${relation} the best diagonal one`}`;
  return {
    text: rightBackground
      ? `${full}, and no use of these observations does better.`
      : `${full}. With the actual B too, the error would be ${formatNumber(optimalRms)}.`,
  };
}

function overall({ stated, actual, network }: Outcome, local: LocalErrors): Finding {
  const varianceB = varianceOf(actual.background);
  const { count } = network.analysed;
  const used =
    formatCount(stated.kept, 'observation') +
    (stated.kept < count ? ` for ${formatNumber(count)} places` : '');
  const worse = lossesOf(local.stated, () => varianceB);
  const among = comparesPart(network) ? ` of the ${formatNumber(network.compared.count)} compared` : '';
  const harm =
    worse > 0 ? ` At ${formatCount(worse, 'place')}${among} the analysis is worse than the background.` : '';
  return {
    text: `The analysis as written, with ${used}, takes the error from the background's ${formatQuantity(Math.sqrt(varianceB), network.unit)} to ${formatNumber(stated.rms)}.${harm}`,
    tone: worse > 0 ? 'caution' : undefined,
  };
}

function diagnostic(outcome: Outcome): Finding[] {
  const diagnosis = diagnosisOf(outcome);
  if (!diagnosis) return [];
  const { best } = outcome.stated;
  const [diagnosed, needed] = [diagnosis.diagnosed, diagnosis.needed].map((sigma) =>
    formatQuantity(sigma, outcome.network.unit),
  );
  const end = best.atEnd ? `, at the end of the search from ${INFLATIONS.least} to ${INFLATIONS.most}` : '';
  return [
    {
      text: `Its Desroziers diagnostic would report σ_o = ${diagnosed}. Its error is least with σ_o = ${needed} (an inflation of ${formatNumber(diagnosis.inflation)}${end}), at ${formatNumber(best.rms)}.`,
    },
  ];
}

export function findingsOf(outcome: Outcome, local: LocalErrors): Finding[] {
  const misled = misleadingDiagnosis(outcome);
  const best = bestUse(outcome);
  return [
    ...(outcome.stated.plain && !misled ? [] : [{ text: `${best[0].toUpperCase()}${best.slice(1)}.` }]),
    fullR(outcome),
    overall(outcome, local),
    ...(misled ? [] : diagnostic(outcome)),
  ];
}
