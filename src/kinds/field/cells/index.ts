/** Representation error from the spread of dense observations inside model cells. */
import { asInputError, InputError } from '../../../language/input-error';
import { checkFilter } from '../../../language/schema/filter';
import type { PointResult, RunContext } from '../../kind';
import { estimate, warningsOf } from './estimate';
import { gatherCells } from './gather';
import type { CellsSection } from './schema';
import { detailOf } from './view';

export { observationsField, type CellsSection } from './schema';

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
