import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding, Headline } from '../../../results/result';
import type { Validation } from '../compute';
import type { Stage } from '../compute/stations';
import { secondSystemFinding } from './second-system';

/** The paper finds its estimates within about this of each other at the optimum. */
const AGREEMENT = 0.25;

export const describeStage = ({ ratio, correlation }: Pick<Stage, 'ratio' | 'correlation'>) =>
  `γ = ${formatNumber(ratio)}, L = ${formatNumber(correlation.length)} km`;

function skill({ shown, optimum, start, network }: Validation): Finding {
  const { varOmb, passiveVarOma, activeVarOma } = shown.estimates;
  const size = `${formatCount(network.stations.length, 'station')} and ${formatCount(network.times.length, 'time')}`;
  const fall = `At withheld stations the analysis takes the variance from ${formatNumber(varOmb)} (O−B) to ${formatNumber(passiveVarOma)} (O−A); the stations that it used would suggest ${formatNumber(activeVarOma)}.`;
  if (!optimum) return { text: `With ${describeStage(shown)}, over ${size}. ${fall}` };
  const loss = start.estimates.passiveVarOma / passiveVarOma - 1;
  const against =
    Math.abs(loss) < 5e-4
      ? 'does as well'
      : `leaves ${formatPercent(Math.abs(loss))} ${loss > 0 ? 'more' : 'less'}`;
  return {
    text: `Over ${size}, the search ends at ${describeStage(optimum)}. ${fall} The start (${describeStage(start)}) ${against}.`,
  };
}

function error({ shown: { estimates, intervals }, unit }: Validation): Finding {
  const { crossValidation, menardPassive } = estimates.analysisVariance;
  const range = intervals
    ? ` (95%: ${intervals.crossValidation.map((end) => formatNumber(end)).join(' to ')})`
    : '';
  const [sigmaO, sigmaB] = [estimates.varianceO, estimates.varianceB].map(
    (v) => formatNumber(Math.sqrt(v)) + (unit ? ` ${unit}` : ''),
  );
  return {
    text: `With σ_o = ${sigmaO} and σ_b = ${sigmaB}, the analysis error variance at withheld stations is ${formatNumber(crossValidation)}${range} by cross-validation, and ${formatNumber(menardPassive)} by Ménard's estimate.`,
    tone: crossValidation < 0 ? 'caution' : undefined,
  };
}

/** (19) − (20) = (20) − (18) = σ_o²(χ²/N − 1) holds exactly, for any sample. */
function agreement({ shown: { estimates } }: Validation): Finding {
  const { menard, desroziers, hollingsworthLonnberg, perceived } = estimates.analysisVariance;
  const all = [menard, desroziers, hollingsworthLonnberg, perceived];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const range = `from ${formatNumber(low)} to ${formatNumber(high)}`;
  const chi = `χ²/N is ${formatNumber(estimates.chiSquare)}`;
  if (high - low <= AGREEMENT * high)
    return { text: `At active stations the four estimates agree, ${range}, and ${chi}.`, tone: 'good' };
  const share = (2 * estimates.varianceO * Math.abs(estimates.chiSquare - 1)) / (high - low);
  const rest =
    share > 0.995 ? '' : ' The rest is inconsistency that varies with scale, as from a wrong L or shape.';
  return {
    text: `At active stations the four estimates disagree, ${range}. ${chi} rather than 1, and that lack of innovation consistency explains ${formatPercent(share)} of their spread.${rest}`,
    tone: 'caution',
  };
}

export function findingsOf(validation: Validation): Finding[] {
  const { fit, optimum, second } = validation;
  const fitted =
    fit &&
    `Local Hollingsworth-Lönnberg fits around ${formatCount(fit.stations, 'station')} give γ = ${formatNumber(fit.ratio)} and L = ${formatNumber(fit.length)} km, which fill in the start.`;
  const notes = [fitted, !optimum && 'Set "iterations" to find the best γ and L.'].filter(
    (text) => typeof text === 'string',
  );
  return [
    skill(validation),
    error(validation),
    agreement(validation),
    ...notes.map((text) => ({ text })),
    ...(second?.estimated
      ? [secondSystemFinding(second.estimated.errors, second.sigmaO, second.estimated.pairs)]
      : []),
  ];
}

export function headlineOf({ shown: { ratio, correlation, estimates } }: Validation): Headline[] {
  return [
    { label: 'γ', value: ratio },
    { label: 'L', value: correlation.length, unit: 'km' },
    { label: 'Analysis variance', value: estimates.analysisVariance.crossValidation },
    { label: 'χ²/N', value: estimates.chiSquare },
  ];
}
