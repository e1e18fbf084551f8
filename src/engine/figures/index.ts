/** Applies the `figures` section to a finished result, so that every surface shows the same. */
import { caution } from '../../data/warning';
import type { Figure } from '../../figures/figure';
import { locate } from '../../language/document';
import { formatCount } from '../../numerics/wording';
import type { Problem } from '../../results/problem';
import type { Case, Result } from '../../results/result';
import { caseWarnings } from '../../results/warnings';
import type { Plan } from '../plan';
import type { Outcome } from '../request';
import { chooseFigures } from './choose';

const MOST_TOLD = 3;

/** The result says it too, since a report or a saved file has no text to mark. */
function withNotices(cases: Case[], notices: Problem[]): Case[] {
  if (notices.length === 0) return cases;
  const told = notices.slice(0, MOST_TOLD).map(({ cause, fix, line }) => `${cause} See line ${line}. ${fix}`);
  const untold = notices.length - told.length;
  if (untold > 0) told.push(`The figures section has ${formatCount(untold, 'more fault')}.`);
  const { warnings, warningDetails = [] } = caseWarnings([caution('figures-section', told.join(' '))]);
  return cases.map((each) => ({
    ...each,
    warnings: [...each.warnings, ...warnings],
    warningDetails: [...(each.warningDetails ?? []), ...warningDetails],
  }));
}

/** @param all Every figure of the run, of which the result has those that are shown unasked. */
export function withChosenFigures(
  { figures: choices, document }: Plan,
  result: Result,
  all: Figure[],
): Outcome {
  const { figures, faults } = choices
    ? chooseFigures(all, result.figures, choices)
    : { figures: result.figures, faults: [] };
  const notices = faults.map((fault) => locate(document, fault));
  const shown = new Set(figures.map(({ id }) => id));
  return {
    result: { ...result, figures, cases: withNotices(result.cases, notices) },
    unshown: all.filter(({ id }) => !shown.has(id)),
    notices,
  };
}
