import { formatQuantity } from '../../../numerics/units';
import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { Validation } from '../compute';
import type { Stage } from '../compute/stations';
import { stationAnswer } from './answer';
import { bufferFinding, hasMoved } from './buffer';
import { isRough, localFinding } from './local';
import { secondSystemFinding } from './second-system';
import { isHandful } from './warnings';

/** The paper finds its estimates within about this of each other at the optimum. */
const AGREEMENT = 0.25;

export const describeStage = ({ ratio, correlation }: Pick<Stage, 'ratio' | 'correlation'>) =>
  `γ = ${formatNumber(ratio)}, L = ${formatNumber(correlation.length)} km`;

function skill({ shown, optimum, drift, start, network }: Validation): Finding {
  const { varOmb, passiveVarOma, activeVarOma } = shown.estimates;
  const size = `${formatCount(network.stations.length, 'station')} and ${formatCount(network.times.length, 'time')}`;
  const fall = `At withheld stations the analysis takes the variance from ${formatNumber(varOmb)} (O−B) to ${formatNumber(passiveVarOma)} (O−A); the stations that it used would suggest ${formatNumber(activeVarOma)}.`;
  if (!optimum)
    return {
      text: `${drift ? 'All that follows is for the start,' : 'The analysis has'} ${describeStage(start)}, over ${size}. ${fall}`,
    };
  const loss = start.estimates.passiveVarOma / passiveVarOma - 1;
  const against =
    Math.abs(loss) < 5e-4
      ? 'does as well'
      : `leaves ${formatPercent(Math.abs(loss))} ${loss > 0 ? 'more' : 'less'}`;
  return {
    text: `The search was over ${size}. ${fall} The start (${describeStage(start)}) ${against}.`,
  };
}

function error({ shown: { estimates, intervals }, experiment, unit }: Validation): Finding {
  const { crossValidation, menardPassive } = estimates.analysisVariance;
  const range = intervals
    ? ` (95%: ${intervals.crossValidation.map((end) => formatNumber(end)).join(' to ')})`
    : '';
  const [sigmaO, sigmaB] = [estimates.varianceO, estimates.varianceB].map((variance) =>
    formatQuantity(Math.sqrt(variance), unit),
  );
  const fewer =
    experiment.folds === 'leave-one-out' && experiment.minDistance === 0
      ? ''
      : ' Both are for an analysis that lacks every station withheld with them.';
  return {
    text: `If σ_o = ${sigmaO} and σ_b = ${sigmaB}, and withheld stations share no error with the others, the analysis error variance at withheld stations is ${formatNumber(crossValidation)}${range} by cross-validation, and ${formatNumber(menardPassive)} by Ménard's estimate.${fewer}`,
    tone: crossValidation < 0 ? 'caution' : undefined,
  };
}

/** (19) − (20) = (20) − (18) = σ_o²(χ²/N − 1) holds exactly, for any sample. */
function agreement(validation: Validation): Finding {
  const { estimates } = validation.shown;
  const { menard, desroziers, hollingsworthLonnberg, perceived } = estimates.analysisVariance;
  const all = [menard, desroziers, hollingsworthLonnberg, perceived];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const range = `from ${formatNumber(low)} to ${formatNumber(high)}`;
  const chi = `χ²/N is ${formatNumber(estimates.chiSquare)}`;
  if (isHandful(validation))
    return {
      text: `At used stations the four estimates run ${range}, and ${chi}; the data are too few to judge that.`,
    };
  if (high - low <= AGREEMENT * high) {
    const text = `At used stations the four estimates agree, ${range}, and ${chi}.`;
    if (validation.buffer.outcome !== 'steady' || validation.experiment.minDistance > 0)
      return { text: `${text} They can agree and all be wrong, if close stations share error.` };
    const sound =
      !validation.drift && !isRough(validation.shown) && estimates.analysisVariance.crossValidation >= 0;
    return sound ? { text, tone: 'good' } : { text };
  }
  const share = (2 * estimates.varianceO * Math.abs(estimates.chiSquare - 1)) / (high - low);
  const rest =
    share > 0.995
      ? ''
      : ' The rest is sampling noise, or inconsistency that varies with scale, as from a wrong L or shape.';
  // With minDistance, the estimates at active stations still assume what the buffer was set to avoid.
  const shared =
    validation.experiment.minDistance > 0 ? ' If close stations share error, none of the four holds.' : '';
  return {
    text: `At used stations the four estimates disagree, ${range}. ${chi} rather than 1, and that lack of innovation consistency explains ${formatPercent(share)} of their spread.${rest}${shared}`,
    tone: 'caution',
  };
}

export function findingsOf(validation: Validation): Finding[] {
  const { fit, buffer, second } = validation;
  const fitted =
    fit &&
    `Local Hollingsworth-Lönnberg fits around ${formatCount(fit.stations, 'station')} give γ = ${formatNumber(fit.ratio)} and L = ${formatNumber(fit.length)} km, which fill in the start.`;
  const [main, check] = [
    [skill(validation), error(validation), agreement(validation)],
    bufferFinding(validation),
  ];
  const { text, tone } = stationAnswer(validation);
  return [
    ...(second?.estimated ? [secondSystemFinding(second.estimated, second.sigmaO), { text, tone }] : []),
    ...(hasMoved(buffer) ? [check, ...main] : [...main, check]),
    ...localFinding(validation),
    ...(fitted ? [{ text: fitted }] : []),
  ];
}
