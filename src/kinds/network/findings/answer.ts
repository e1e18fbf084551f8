/** What the analysis as written comes to; for a plain diagonal R, what would do better. */
import { formatQuantity } from '../../../numerics/units';
import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Answer, Headline } from '../../../results/result';
import { AS_GOOD, rmsOf } from '../../../science/network/comparison';
import { varianceOf } from '../../../science/network/covariances';
import { fitting } from '../../shared/sweep-answer';
import type { LocalErrors, Outcome } from '../compute';
import { against, comparesPart, CONDITION, describeRemedy, describeStated } from './words';

/** A diagnosed error further than this share from the best one misleads. */
const MISLEADING = 0.1;

/** Without a capital or a full stop, so that it can follow the condition. */
export function bestUse({ comparison: { remedies, winner }, network }: Outcome): string {
  const [best, { rms }] = [remedies[winner], remedies.diagonal];
  const where = comparesPart(network) ? ` on ${formatNumber(network.compared.count)} places` : '';
  const error = formatQuantity(best.rms, network.unit);
  if (winner === 'diagonal')
    return `no inflation, thinning or superob improves on a plain diagonal R${where}, whose analysis error is ${error}`;
  const end = best.atEnd.distance || best.atEnd.inflation ? ' (at an end of the search)' : '';
  return `the best remedy${where} is ${describeRemedy(best)}${end}: it cuts the analysis error by ${formatPercent(1 - best.rms / rms)}, to ${error}`;
}

/** The σ_o that the Desroziers diagnostic reports for the analysis as written, and the one that serves it best. */
export function diagnosisOf({ stated: { best, observations, desroziersVariance } }: Outcome) {
  if (desroziersVariance < 0 || best.inflation === undefined) return undefined;
  return {
    diagnosed: Math.sqrt(desroziersVariance),
    needed: best.inflation * Math.sqrt(varianceOf(observations)),
    inflation: best.inflation,
  };
}

/** The diagnosis, where it is the experiment's subject: B is wrong, inflation is the cure, and the two disagree. */
export function misleadingDiagnosis(outcome: Outcome) {
  const { stated, rightBackground, comparison } = outcome;
  if (!stated.plain || rightBackground || comparison.winner !== 'inflation' || stated.best.atEnd)
    return undefined;
  const diagnosis = diagnosisOf(outcome);
  return diagnosis && Math.abs(diagnosis.diagnosed / diagnosis.needed - 1) > MISLEADING
    ? diagnosis
    : undefined;
}

function writtenAnswer({ stated, network }: Outcome, local: LocalErrors): Answer {
  const [own, plain] = [rmsOf(local.stated), rmsOf(local.diagonal)];
  const link = comparesPart(network) ? `; on ${formatNumber(network.compared.count)} places it is` : ',';
  const sentence = (use: string) =>
    `${CONDITION}, the analysis error ${use} is ${formatQuantity(stated.rms, network.unit)}${link} ${against(own, plain)} with a plain diagonal R.`;
  return {
    text: fitting(sentence(`with ${describeStated(stated)}`), sentence('as written')),
    tone: own > plain * (1 + AS_GOOD) ? 'caution' : undefined,
  };
}

export function answerOf(outcome: Outcome, local: LocalErrors) {
  const { stated, comparison, optimalRms, network } = outcome;
  const number = (label: string, value: number): Headline => ({ label, value, unit: network.unit });
  const error = number('Analysis error', stated.rms);
  const misled = misleadingDiagnosis(outcome);
  if (misled) {
    const [diagnosed, needed] = [misled.diagnosed, misled.needed].map((x) => formatQuantity(x, network.unit));
    const answer: Answer = {
      text: `${CONDITION}, the Desroziers diagnostic would report an observation error of ${diagnosed}, but with the assumed B the analysis does best with ${needed}.`,
      tone: 'caution',
    };
    const headline = [
      error,
      number('Diagnosed error', misled.diagnosed),
      number('Best to assume', misled.needed),
    ];
    return { answer, headline, first: ['inflation', 'gains', 'best-map', 'background-map'] };
  }
  // The remedies' errors are those of a part, where only a part is compared.
  const beside = comparesPart(network)
    ? number('With the best inflation', stated.best.rms)
    : stated.plain
      ? number('With the best remedy', comparison.remedies[comparison.winner].rms)
      : number('With a plain diagonal R', comparison.remedies.diagonal.rms);
  const headline = [error, beside, number('Optimal', optimalRms)];
  if (!stated.plain) {
    const curve = stated.distance > 0 ? stated.method : stated.inflation !== 1 ? 'inflation' : 'gains';
    return {
      answer: writtenAnswer(outcome, local),
      headline,
      first: [curve, 'gain-map', 'gains', 'best-map'],
    };
  }
  const { method, distance } = comparison.remedies[comparison.winner];
  const cure = comparison.winner === 'diagonal' ? 'background-map' : 'best-map';
  return {
    answer: { text: `${CONDITION}, ${bestUse(outcome)}.` },
    headline,
    first: ['gains', ...(distance > 0 ? [method, cure, 'inflation'] : ['inflation', cure, 'thin'])],
  };
}
