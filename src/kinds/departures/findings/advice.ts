/** The verdict on σ_o in words, with its reason. */
import { caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { BackgroundCheck } from '../../../science/advice/background-check';
import { FACTORS } from '../../../science/advice/error-curve';
import { FEWEST_ROWS } from '../../../science/advice/reconstruction';
import { WHOLE } from '../../../science/advice/system-background';
import { leastAt, type Trial } from '../../../science/advice/trial';
import { WORTHWHILE } from '../../../science/advice/verdict';
import type { Group } from '../compute';
import type { Advice, Untested } from '../compute/advice';
import { FEWEST_TO_JUDGE } from '../compute/conditions';
import { soundSplit } from '../compute/spatial';
import type { Show } from './show';

type Tested = Exclude<Advice, { verdict: 'untested' }>;

export const VERDICT_NAMES: Record<Advice['verdict'], string> = {
  change: 'Change σ_o',
  keep: 'Keep σ_o',
  background: 'Look at B first',
  untested: 'Not tested',
};

/** Why not, and what would allow a test. */
const UNTESTED: Record<Untested, [cause: string, fix: string]> = {
  'no-analysis': ['no row has O−A', 'Give files that hold the analysis too.'],
  'no-assigned': ['the rows have no assigned σ_o', 'Name its column in data.columns.sigmaO.'],
  'no-places': ['the rows have no places', 'Give them latitude and longitude, or x and y.'],
  'not-asked': ['it needs pairs of rows', 'Add "spatial": {} to the experiment.'],
  included: ['rows that were not assimilated are included', 'Remove data.include.'],
  'sorted-by-error': ['the groups sort rows by their own errors', 'Group by something else.'],
  'few-rows': [
    'too few rows share a cycle',
    `It needs ${FEWEST_ROWS} rows with a place, O−A and σ_o, in cycles of ten or more: give more cycles, or wider groups.`,
  ],
  'few-pairs': ['there are too few pairs', 'Give more cycles, or a larger spatial.maxDistance.'],
  'unsound-fit': ['the fit of three scales is not sound', 'Its warning says what may help.'],
  'mixed-levels': ['the pairs mix levels', 'Set spatial.sameLevel.'],
  unexplained: [
    'these rows explain almost none of their own increments',
    'Other observations decide the analysis here, so their weight cannot be found. A run that assimilates fewer others would allow a test.',
  ],
};

/** A diagnosed σ_o whose logarithm is this near the assigned one's would change nothing. */
const NEAR_ASSIGNED = 0.15;

const roughly = (value: number) => Number(value.toPrecision(2));

const percentRange = ([least, most]: [number, number]) =>
  most - least < 0.02
    ? `about ${formatPercent((least + most) / 2)}`
    : `${formatNumber(Math.max(1, Math.round(100 * least)))} to ${formatPercent(most)}`;

/** What is in doubt between the readings. */
function doubtOf({ spatial }: Group): string {
  const length = spatial && soundSplit(spatial)?.fit.short?.length;
  return length ? `the error that is shared over ${formatNumber(length, 2)} km` : 'the bias';
}

/** How the system's B differs from what the departures show. */
function differences({ system, found, unlike }: BackgroundCheck, show: Show): string {
  const words = {
    sigma: ['its σ_b is', show],
    halfDistance: ['its correlation falls to a half at', (km: number) => `${formatNumber(km)} km`],
  } as const;
  const clauses = unlike.map((key) => {
    const [name, print] = words[key];
    const [low, high] = [found.observations[key], found.background[key]].map(roughly).sort((a, b) => a - b);
    return `${name} ${print(roughly(system[key]))}, where they show ${low < high ? `${formatNumber(low)} to ` : ''}${print(high)}`;
  });
  return clauses.join('; ') || 'its correlation has another shape';
}

const mendingGain = ({ background }: Trial) =>
  background && background.gain >= WORTHWHILE.sigmaO
    ? ` Mending B would gain about ${formatPercent(background.gain)} beyond what any σ_o can.`
    : '';

function bestUnder({ outcomes }: Trial, assigned: number, show: Show) {
  const [first, last] = [outcomes[0], outcomes[outcomes.length - 1]];
  return [first, last].map(({ expected }) => show(roughly(assigned * FACTORS[leastAt(expected)])));
}

function keepReason(advice: Tested & { verdict: 'keep' }, group: Group, show: Show): string {
  const [asObservation, asBackground] = bestUnder(advice.trial, advice.assigned, show);
  if (advice.reason === 'best')
    return `No other value that was tried lowers the analysis error by ${formatPercent(WORTHWHILE.sigmaO)}.`;
  if (advice.reason === 'consistent')
    return 'The diagnosis agrees with it, and no other value is sure to help.';
  if (advice.reason === 'uncertain')
    return advice.trial.explained < WHOLE
      ? `Another value may be better, but these rows explain only ${formatPercent(advice.trial.explained)} of their increments, so that is not sure.`
      : 'Another value may be better, but its gain is within the uncertainty of the fit. More cycles may settle it.';
  const doubt = doubtOf(group);
  if (advice.trial.outcomes.length > 2 && doubt === 'the bias')
    return 'The best value depends on whose error the bias is, and on whether the true σ_o varies as the assigned one does.';
  return `No other value is sure to help: ${asObservation} would be best if ${doubt} is the observations', and ${asBackground} if it is the background's.`;
}

/** For a table, which has the verdict's name beside it. */
export function reasonOf(group: Group, show: Show): string {
  if (group.advice.verdict !== 'untested') return verdictText(group, show)[1];
  const [cause, fix] = UNTESTED[group.advice.reason];
  return `${cause[0].toUpperCase()}${cause.slice(1)}. ${fix}`;
}

/** The verdict and its reason, without the group's name. */
function verdictText(group: Group, show: Show): [verdict: string, reason: string] {
  const { advice } = group;
  if (advice.verdict === 'untested') {
    const [cause, fix] = UNTESTED[advice.reason];
    return [`no change of σ_o was tested, since ${cause}.`, fix];
  }
  const { assigned, trial } = advice;
  if (advice.verdict === 'keep') return [`keep σ_o at ${show(assigned)}.`, keepReason(advice, group, show)];
  if (advice.verdict === 'background') {
    const how = trial.background ? `: ${differences(trial.background, show)}` : '';
    return [
      'look at B first.',
      `No change of σ_o is sure to help, and B does not fit the departures${how}.${mendingGain(trial)}`,
    ];
  }
  const each = trial.outcomes.length > 2 ? ` (each row's times ${formatNumber(advice.factor, 2)})` : '';
  const partial =
    trial.explained < WHOLE
      ? ` These rows explain only ${formatPercent(trial.explained)} of their increments, so the step is shortened and the gain is rough.`
      : '';
  return [
    `change σ_o from ${show(assigned)} to ${show(roughly(advice.factor * assigned))}${each}.`,
    `Tried on your network with B as it is, that lowers the analysis error by ${percentRange(advice.gains)}.${partial}`,
  ];
}

export function verdictFinding(group: Group, show: Show): Finding | undefined {
  const { advice, name, pairedCount } = group;
  // A handful of rows has a sentence of its own.
  if (pairedCount < FEWEST_TO_JUDGE) return undefined;
  const [verdict, reason] = verdictText(group, show);
  const tone =
    advice.verdict === 'background'
      ? 'caution'
      : advice.verdict === 'keep' && advice.reason === 'best'
        ? 'good'
        : undefined;
  return { text: `For ${name}, ${verdict} ${reason}`, tone };
}

export function verdictsFinding(groups: Group[]): Finding | undefined {
  const verdicts = groups.flatMap(({ advice, counts }) => (counts.used > 0 ? advice.verdict : []));
  if (verdicts.length < 2 || verdicts.every((verdict) => verdict === 'untested')) return undefined;
  const words = {
    change: 'change σ_o in',
    keep: 'keep it in',
    background: 'look at B first in',
    untested: 'no test in',
  };
  const counted = Object.entries(words).flatMap(([verdict, start]) => {
    const count = verdicts.filter((each) => each === verdict).length;
    return count > 0
      ? `${start.replace(' it ', verdicts.includes('change') ? ' it ' : ' σ_o ')} ${formatNumber(count)}`
      : [];
  });
  return {
    text: `Of ${formatNumber(verdicts.length)} groups: ${formatList(counted)}. Each was tried with the others left as they are.`,
  };
}

function backgroundWarning({ trial, verdict }: Tested, show: Show): Warning | undefined {
  const { background } = trial;
  if (!background || (background.unlike.length === 0 && background.gain < WORTHWHILE.background))
    return undefined;
  const offset = verdict === 'change' ? ' The advised σ_o is for this B, so test it again if B changes.' : '';
  return caution(
    'background-mismatch',
    `The system's B does not fit the departures: ${differences(background, show)}. That distorts the diagnosed σ_o.${offset}${verdict === 'background' ? '' : mendingGain(trial)}`,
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
  const diagnosed = show(factor * (group.assignedO ?? 1));
  const effect = sure
    ? `would raise the analysis error by ${percentRange([Math.min(...losses), most])}`
    : `could raise the analysis error by ${formatPercent(most)}`;
  const shared = group.spatial && soundSplit(group.spatial)?.fit.short;
  const why =
    factor < 1 && shared && losses[0] > 0
      ? ` If ${doubtOf(group)} is the observations', a diagonal R needs inflation to make up for it.`
      : factor < 1
        ? ' The inflation of σ_o makes up for what is wrong elsewhere.'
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
      note('advice-not-tested', `No change of σ_o was tested, since ${cause}. ${fix}`),
  );
}
