import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Finding, Headline } from '../../../results/result';
import { AS_GOOD, rmsOf, type Remedy } from '../../../science/network/comparison';
import { varianceOf } from '../../../science/network/covariances';
import { INFLATIONS } from '../../../science/network/modes';
import type { LocalErrors, Outcome } from '../compute';
import { against, comparesPart, describeRemedy, describeStated, SAME, withUnit } from './words';

const CONDITION = 'If the actual covariances are as stated';
/** A place loses if its rms error grows by more than this share. */
export const LOSS = 0.01;

const lossesOf = (variances: Float64Array, others: (place: number) => number) =>
  variances.filter((variance, i) => variance > (1 + LOSS) ** 2 * others(i)).length;

function endOf({ atEnd }: Remedy): string {
  const which = atEnd.distance ? 'distance' : atEnd.inflation ? 'inflation' : undefined;
  return which ? ` That ${which} lies at the end of the search.` : '';
}

/** Without a capital, so that it can follow the condition. */
function bestUse({ comparison: { remedies, winner }, network }: Outcome): string {
  const [best, { rms }] = [remedies[winner], remedies.diagonal];
  const where = comparesPart(network)
    ? ` on the ${formatNumber(network.compared.count)} places compared`
    : '';
  if (winner === 'diagonal')
    return `no inflation, thinning or superob improves on a plain diagonal R${where}, whose analysis error is ${withUnit(rms, network.unit)}.`;
  return `a diagonal R does best${where} with ${describeRemedy(best)}: the analysis error is ${withUnit(best.rms, network.unit)}, ${against(best.rms, rms)} the ${formatNumber(rms)} of a plain one.${endOf(best)}`;
}

function answers(outcome: Outcome, local: LocalErrors): Finding[] {
  const { stated, network } = outcome;
  const best = bestUse(outcome);
  if (stated.plain) return [{ text: `${CONDITION}, ${best}` }];
  const [own, plain] = [rmsOf(local.stated), rmsOf(local.diagonal)];
  const link = comparesPart(network)
    ? `; on the ${formatNumber(network.compared.count)} places compared it is`
    : ',';
  return [
    {
      text: `${CONDITION}, the analysis error with ${describeStated(stated)} is ${withUnit(stated.rms, network.unit)}${link} ${against(own, plain)} with a plain diagonal R.`,
      tone: own > plain * (1 + AS_GOOD) ? 'caution' : undefined,
    },
    { text: best[0].toUpperCase() + best.slice(1) },
  ];
}

function fullR({ comparison, rightBackground, network }: Outcome): Finding {
  const { remedies, winner, fullRms, optimalRms } = comparison;
  const relation = against(fullRms, remedies[winner].rms);
  const full = `The full R gives ${withUnit(fullRms, network.unit)}${relation === SAME ? ' too' : `, ${relation} that`}`;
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
    text: `The analysis as written, with ${used}, takes the error from the background's ${withUnit(Math.sqrt(varianceB), network.unit)} to ${formatNumber(stated.rms)}.${harm}`,
    tone: worse > 0 ? 'caution' : undefined,
  };
}

function diagnostic({ stated, network: { unit } }: Outcome): Finding[] {
  const { best, observations, desroziersVariance } = stated;
  if (desroziersVariance < 0 || best.inflation === undefined) return [];
  const sigma = withUnit(best.inflation * Math.sqrt(varianceOf(observations)), unit);
  const end = best.atEnd ? `, at the end of the search from ${INFLATIONS.least} to ${INFLATIONS.most}` : '';
  return [
    {
      text: `Its Desroziers diagnostic would report σ_o = ${withUnit(Math.sqrt(desroziersVariance), unit)}. Its error is least with σ_o = ${sigma} (an inflation of ${formatNumber(best.inflation)}${end}), at ${formatNumber(best.rms)}.`,
    },
  ];
}

export function findingsOf(outcome: Outcome, local: LocalErrors): Finding[] {
  return [...answers(outcome, local), fullR(outcome), overall(outcome, local), ...diagnostic(outcome)];
}

export function headlineOf({ stated, optimalRms, network: { unit } }: Outcome): Headline[] {
  const { inflation } = stated.best;
  return [
    { label: 'Analysis error', value: stated.rms, unit },
    { label: 'Optimal', value: optimalRms, unit },
    ...(inflation === undefined ? [] : [{ label: 'Best inflation', value: inflation }]),
    { label: 'Observations', value: stated.kept },
  ];
}
