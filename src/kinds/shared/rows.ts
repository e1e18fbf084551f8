/** What the kinds that read observations share: their context and their checks. */
import type { ReadContext } from '../../data/observations/reader';
import { compileRowFormula } from '../../language/formula/compile';
import { checkData } from '../../language/schema/data';
import { checkFilter } from '../../language/schema/filter';
import type { DataSection, RowContext } from '../../observations/data-section';
import type { Filter } from '../../observations/filter';

/** `observations` cannot read a formula by itself. */
export const rowContext = <Context extends ReadContext>(context: Context): Context & RowContext => ({
  ...context,
  compile: compileRowFormula,
});

export function checkRows({ data, filter }: { data: DataSection; filter?: Filter }): void {
  checkData(data);
  checkFilter(filter, data);
}
