/** The phrases that the verdict and its warnings share. */
import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { BackgroundCheck } from '../../../science/advice/background-check';
import { AMPLE_ROWS, FEWEST_ROWS } from '../../../science/advice/reconstruction';
import type { Trial } from '../../../science/advice/trial';
import { WORTHWHILE } from '../../../science/advice/verdict';
import type { Untested } from '../compute/advice';
import type { Show } from './show';

/** Why not, and what would allow a test. */
export const UNTESTED: Record<Untested, [cause: string, fix: string]> = {
  'no-analysis': ['no row has O−A', 'Give files that hold the analysis too.'],
  'no-assigned': ['the rows have no assigned σ_o', 'Name its column in "data.columns.sigmaO".'],
  trivial: ['the departures show no analysis', 'Check the columns of O−B and O−A.'],
  'no-places': ['the rows have no places', 'Give them latitude and longitude, or x and y.'],
  'not-asked': ['it needs pairs of rows', 'Add "spatial": {} to the experiment.'],
  included: ['rows that were not assimilated are included', 'Remove "data.include".'],
  'sorted-by-error': ['the groups sort rows by their own errors', 'Group by something else.'],
  'few-rows': [
    'there are too few rows',
    `It needs ${FEWEST_ROWS} rows with a place, O−A and σ_o, in cycles of ten or more: give more cycles, or wider groups.`,
  ],
  'few-pairs': ['there are too few pairs', 'Give more cycles, or a larger "spatial.maxDistance".'],
  'unsound-fit': ['the fit of three scales is not sound', 'Its warning says what may help.'],
  'mixed-levels': ['the pairs mix levels', 'Set "spatial.sameLevel".'],
  'wild-rows': [
    'a few wild rows outweigh the rest',
    'Leave them out with "filter.omb", or name their value in "data.missing".',
  ],
  implausible: [
    'the fitted errors cannot be the true ones: by them, another σ_o would remove nearly all error',
    'Errors may differ much within the group, so split it.',
  ],
  'few-for-a-part': [
    'these rows explain only part of their increments, and are too few to allow for that',
    `It needs ${formatNumber(AMPLE_ROWS)} rows: give more cycles, or wider groups.`,
  ],
  unexplained: [
    'these rows explain almost none of their own increments',
    'Check that O−A is from the analysis of these rows. If it is, other observations decide that analysis, and a run with fewer of them would allow a test.',
  ],
};

/** For an answer. Where a button offers the test, no cause is needed. */
export const UNTESTED_IN_BRIEF: Partial<Record<Untested, string>> = {
  'no-assigned': 'none is assigned',
  'no-places': 'no places',
  included: 'unassimilated rows',
  'few-rows': 'too few rows',
  'few-for-a-part': 'too few rows',
  'few-pairs': 'too few pairs',
  'unsound-fit': 'no sound fit',
  implausible: 'no sound fit',
  'mixed-levels': 'mixed levels',
  'wild-rows': 'wild rows',
};

export const roughly = (value: number) => Number(value.toPrecision(2));

export const percentRange = ([least, most]: [number, number]) =>
  most - least < 0.02
    ? `about ${formatPercent((least + most) / 2)}`
    : `${formatNumber(Math.max(1, Math.round(100 * least)))} to ${formatPercent(most)}`;

/** What is in doubt between the readings. */
export const doubtOf = ({ short }: Trial) =>
  short ? `the error that is shared over ${formatNumber(short.length, 2)} km` : 'the bias';

/** How the system's B differs from what the departures show. */
export function differences({ system, found, unlike }: BackgroundCheck, show: Show): string {
  const words = {
    sigma: ['its σ_b is', show],
    halfDistance: ['its correlation falls to a half at', (km: number) => `${formatNumber(km)} km`],
  } as const;
  const clauses = unlike.map((key) => {
    const [name, print] = words[key];
    const [low, high] = [found.observations[key], found.background[key]].map(roughly).sort((a, b) => a - b);
    return `${name} ${print(roughly(system[key]))}, where they show ${low < high ? `${formatNumber(low)} to ` : ''}${print(high)}`;
  });
  // A shortfall of B looks just like observation errors that are shared as widely.
  const unless =
    unlike.includes('sigma') && system.sigma < found.observations.sigma
      ? ', unless the observations share the rest'
      : '';
  return (clauses.join('; ') || 'its correlation has another shape') + unless;
}

export const mendingGain = ({ background }: Trial) =>
  background && background.gain >= WORTHWHILE.background
    ? ` Mending B would gain about ${formatPercent(background.gain)} beyond what any σ_o can.`
    : '';
