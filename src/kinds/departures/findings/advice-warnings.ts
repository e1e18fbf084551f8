/** What a trial shows to be wrong with the diagnosis and with B, or why there was none. */
import { caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatPercent } from '../../../numerics/wording';
import { FACTORS } from '../../../science/advice/error-curve';
import { WHOLE } from '../../../science/advice/system-background';
import { leastAt } from '../../../science/advice/trial';
import { WORTHWHILE } from '../../../science/advice/verdict';
import { capitalise } from './answer/words';
import type { Group } from '../compute';
import type { Tested } from '../compute/advice';
import { differences, doubtOf, mendingGain, percentRange, UNTESTED } from './advice-words';
import type { Show } from './show';

/** A diagnosed σ_o whose logarithm is this near the assigned one's would change nothing. */
const NEAR_ASSIGNED = 0.15;

function backgroundWarning({ trial, verdict }: Tested, show: Show): Warning | undefined {
  const { background } = trial;
  if (!background || (background.unlike.length === 0 && background.gain < WORTHWHILE.background))
    return undefined;
  const offset = verdict === 'change' ? ' The advised σ_o is for this B, so test it again if B changes.' : '';
  return caution(
    'background-mismatch',
    `The system's B does not fit the departures, which distorts the diagnosed σ_o. ${capitalise(differences(background, show))}.${offset}${verdict === 'background' ? '' : mendingGain(trial)}`,
  );
}

/** The trial shows that assigning the diagnosed σ_o would do harm. */
function diagnosisWarning({ trial, verdict }: Tested, group: Group, show: Show): Warning | undefined {
  const factor = group.factor?.value;
  if (!factor || Math.abs(Math.log(factor)) < NEAR_ASSIGNED) return undefined;
  // A trial that is too rough to advise a lower σ_o cannot speak against a higher one.
  if (factor > 1 && verdict !== 'change' && trial.explained < WHOLE) return undefined;
  const nearest = leastAt(Float64Array.from(FACTORS, (each) => Math.abs(Math.log(each / factor))));
  const losses = trial.outcomes.map(({ expected }) => expected[nearest] - 1);
  const most = Math.max(...losses);
  if (most < WORTHWHILE.sigmaO) return undefined;
  const sure = Math.min(...losses) > 0;
  if (!sure && !(factor < 1 && trial.short && losses[0] > 0)) return undefined;
  const diagnosed = show(factor * (group.assignedO ?? 1));
  const effect = sure
    ? `would raise the analysis error by ${percentRange([Math.min(...losses), most])}`
    : `could raise the analysis error by ${formatPercent(most)}`;
  const why =
    factor < 1 && trial.short && losses[0] > 0
      ? ` If ${doubtOf(trial)} is the observations', a diagonal R needs inflation to make up for it.`
      : factor < 1
        ? ' A larger σ_o, as inflation gives, makes up for what is wrong elsewhere.'
        : '';
  return caution('diagnosis-harms', `Assigning the diagnosed σ_o of ${diagnosed} ${effect}.${why}`);
}

export function adviceWarnings(group: Group, show: Show): Warning[] {
  const { advice } = group;
  if (advice.verdict !== 'untested')
    return warningsAmong(diagnosisWarning(advice, group, show), backgroundWarning(advice, show));
  const [cause, fix] = UNTESTED[advice.reason];
  // The lack of O−A has a note of its own.
  return warningsAmong(
    advice.reason !== 'no-analysis' &&
      note('advice-not-tested', `No change of σ_o was tested. ${capitalise(cause)}. ${fix}`),
  );
}
