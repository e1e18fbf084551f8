/** Warnings that a group does not meet the conditions of its estimates. */
import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatCount, formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import { MIDPOINT } from '../../../observations/data-section';
import { roleName } from '../../../observations/names';
import { GREATEST_LOSS } from '../../../science/departures/cut-tails';
import type { Group } from '../compute';
import { FEWEST_TO_JUDGE } from '../compute/conditions';

/** A cut that lowers σ by less gets only a note. */
const LARGE_LOSS = 0.03;

const SCALED = { plain: 'O−B', sigmaO: '(O−B)/σ_o', total: '(O−B)/√(σ_o² + σ_b²)' };

const CAUSES = {
  bias: 's_o² counts the bias of the departures as error, and the factor leaves it out. Look at the bias first.',
  weights:
    'The assigned σ_o varies, and fits some rows better than others, so no one factor suits all. Bins of "sigmaO" in "groupBy" show which.',
  rows: 'Many rows have no assigned σ_o: the factor counts their errors, and s_o² does not. Keep them apart with "filter.sigmaO".',
};

const TRIVIAL = {
  omb: 'O−A equals O−B in every row: the analysis did not move from the background. So the diagnosed σ_o is only the spread of O−B. Check that these rows were assimilated, and the column for O−A or the analysis.',
  zero: 'O−A is 0 in every row: the analysis equals the observations. So the diagnosed σ_o is 0 whatever their error. Check the column for O−A or the analysis.',
};

function binsWarning(role: string): Warning {
  const offer = `Bin by "background", which holds no observation error, or by "${MIDPOINT}", the mean of the two, which invents no bias if their errors are alike.`;
  if (role === 'omb' || role === 'oma')
    return alarm(
      'bins-of-departure',
      `Bins of ${roleName(role)} sort rows by their own errors. So each bin's bias and σ come from its edges, and are no estimates. ${offer}`,
    );
  const cause =
    role === 'observation'
      ? 'Bins of the observed value invent errors. A high bin collects the rows whose error is positive'
      : "Bins of the analysis can invent errors. It holds part of each observation's error";
  return caution('bins-of-observation', `${cause}, so biases appear and σ_o comes out too small. ${offer}`);
}

function cutWarning({ edges, loss, scale }: NonNullable<Group['cut']>, { counts, unit }: Group): Warning {
  const where =
    formatList(edges.map((edge) => formatNumber(edge))) + (scale === 'plain' && unit ? ` ${unit}` : '');
  const size = loss < GREATEST_LOSS ? `about ${formatPercent(loss)}` : `${formatPercent(loss)} or more`;
  const rejected =
    counts.rejected > 0 ? ' To count the rejected rows too, add "include": ["rejected"] to "data".' : '';
  return (loss < LARGE_LOSS ? note : caution)(
    'cut-tails',
    `Quality control seems to have cut the tails: ${SCALED[scale]} ends sharply at ${where}. If errors are Gaussian, the spread of O−B is ${size} too low, and the diagnosed σ with it.${rejected}`,
  );
}

function dfsWarning({ dfs, p }: NonNullable<Group['impossibleDfs']>): Warning {
  const cause =
    dfs < 0
      ? 'The analysis moves away from these observations, or past them. Check that O−B and O−A are not swapped, have the same sign convention, and come from one analysis.'
      : "The assigned σ_o is far too small for these departures, or is not the analysis's own. Check its column and its unit.";
  return caution(
    'impossible-dfs',
    `DFS is ${formatNumber(dfs)} from ${formatCount(p, 'row')}, which is impossible. It lies between 0 and the number of rows. ${cause}`,
  );
}

export function conditionWarnings(group: Group): Warning[] {
  const { counts, pairedCount, binnedBy, cut, impossibleDfs, disagreement, trivialOma } = group;
  const few =
    counts.used < FEWEST_TO_JUDGE
      ? 'are used'
      : pairedCount > 0 && pairedCount < FEWEST_TO_JUDGE && 'have O−A';
  return warningsAmong(
    binnedBy && binsWarning(binnedBy),
    counts.used > 0 &&
      few &&
      note(
        'few-rows',
        `Fewer than ${FEWEST_TO_JUDGE} rows ${few}: too few to conclude anything from their statistics.`,
      ),
    cut && cutWarning(cut, group),
    group.constant &&
      caution(
        'constant-departures',
        'O−B is the same in every row, so it says nothing of the errors. Check its columns, and whether that value marks missing data.',
      ),
    trivialOma && caution('trivial-analysis', TRIVIAL[trivialOma]),
    impossibleDfs && dfsWarning(impossibleDfs),
    disagreement &&
      caution(
        'factors-disagree',
        `Two estimates of the factor for σ_o disagree: ${formatNumber(disagreement.factor)} and ${formatNumber(disagreement.root)}. The second is the root of s_o². ${CAUSES[disagreement.cause]}`,
      ),
  );
}
