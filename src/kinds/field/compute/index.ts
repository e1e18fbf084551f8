/** Representation error from the spread of dense observations inside model cells. */
import { asInputError, InputError } from '../../../language/input-error';
import { checkFilter } from '../../../language/schema/filter';
import type { PointResult, RunContext } from '../../kind';
import { detailOf } from '../figures/cells';
import type { CellsSection } from '../schema/cells';
import { estimate, warningsOf } from './cells';
import { gatherCells } from './cells/gather';

export { observationsField, type CellsSection } from '../schema/cells';

export async function runCells(section: CellsSection, context: RunContext): Promise<PointResult> {
  try {
    checkFilter(section.filter);
    const gathered = await gatherCells(section, context);
    const found = estimate(gathered, section);
    return {
      cases: [{ values: found.values, warnings: [...gathered.warnings, ...warningsOf(found)] }],
      detail: context.detail && (await detailOf(found, gathered, section)),
    };
  } catch (error) {
    const refusal = asInputError(error);
    throw refusal instanceof InputError ? refusal.at(['observations', ...refusal.path]) : refusal;
  }
}
