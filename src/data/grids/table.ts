/** The columns of tables, as series. */
import { noProgress } from '../../numerics/progress';
import type { DataFile } from '../data-file';
import { describeObservations } from '../observations/read';
import { readNumericColumns } from '../observations/table/series';
import type { GridReader } from './reader';
import type { NamedRequest } from './request';
import { seriesSource } from './series';

function readColumns(file: DataFile, { variable, missing, delimiter, decimal, encoding }: NamedRequest) {
  const wanted = Array.isArray(variable)
    ? variable.map((name, i) => ({ name, field: `variable.${i}` }))
    : [{ name: variable, field: 'variable' }];
  return readNumericColumns(file, wanted, { missing, delimiter, decimal, encoding }, noProgress);
}

export default {
  open: (files, request) => seriesSource('Table', files, request, readColumns),
  async describe(file) {
    const { columns } = await describeObservations(file);
    return { variables: columns.map((name) => ({ name, dimensions: [], sides: [] })) };
  },
} satisfies GridReader;
