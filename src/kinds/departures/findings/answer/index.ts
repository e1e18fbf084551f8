/** One sentence, and a few numbers or a table of the groups. */
import type { Answer, Headline } from '../../../../results/result';
import type { RunContext } from '../../../kind';
import type { Diagnosis } from '../../compute';
import { describeUnused, totalCounts } from '../counts';
import { matrixAnswer, matrixHeadline } from './matrix';
import { nextStepOf } from './next';
import { severalAnswer } from './several';
import { headlineOf, singleAnswer } from './single';
import { liveGroups } from './standing';

function noRowsText({ groups, inventory }: Diagnosis): string {
  if (groups.length > 0)
    return `No row is used, so there is nothing to diagnose: the files hold only ${describeUnused(totalCounts(groups), false)}.`;
  return `${inventory.roles.length > 0 ? 'No row passes the filter' : 'The files hold no rows'}, so there is nothing to diagnose.`;
}

function sentenceOf(diagnosis: Diagnosis): Answer {
  const live = liveGroups(diagnosis);
  if (live.length === 0) return { text: noRowsText(diagnosis), tone: 'caution' };
  const { groups } = diagnosis;
  return (
    matrixAnswer(live, groups) ?? (live.length > 1 ? severalAnswer(live, groups) : singleAnswer(live[0]))
  );
}

export async function answerOf(
  diagnosis: Diagnosis,
  context: RunContext,
): Promise<{ answer: Answer; headline: Headline[] }> {
  const live = liveGroups(diagnosis);
  const group = live.length === 1 ? live[0] : diagnosis.groups.at(diagnosis.selected);
  const next = await nextStepOf(diagnosis, context);
  const matrix = group?.matrix?.labels.length === 1 ? undefined : group?.matrix;
  return {
    answer: { ...sentenceOf(diagnosis), ...(next && { next }) },
    headline: matrix ? [...matrixHeadline(matrix), ...headlineOf(group).slice(-1)] : headlineOf(group),
  };
}
