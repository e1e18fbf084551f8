import { toSample } from '../../../figures/thin';
import { squaredUnit } from '../../../numerics/units';
import type { Table } from '../../../results/result';
import { observationRows, readTable } from '../../shared/what-was-read';
import type { Measurement } from '../compute';
import type { GridErrors } from '../compute/grid/errors';
import type { ForecastComparison } from '../compute/grid/forecast';
import { referenceOf } from '../findings/grid';
import { OPERATOR_LABELS, OPERATORS } from './operators';

function errorTable({
  grid,
  subgridRms,
  representationRms,
  biasRms,
  interpolated,
  scores,
  experiment,
}: GridErrors): Table {
  const heldOut = OPERATORS.map((name) => [
    `Held out: ${OPERATOR_LABELS[name].toLowerCase()}`,
    scores?.[name]?.rms,
  ]);
  const rows = [
    ['Subgrid', subgridRms],
    ['Representation', representationRms],
    ['Bias', scores && biasRms],
    ['Bilinear: subgrid', interpolated.subgridRms],
    ['Bilinear: representation', interpolated.representationRms],
    ['Bilinear: bias', interpolated.biasRms],
    ...heldOut,
  ];
  return {
    id: 'errors',
    title: 'Errors',
    caption: `Errors are against ${referenceOf(experiment)}, unless another operator is named.`,
    columns: [{ label: 'Error' }, { label: 'Rms', unit: grid.unit }],
    rows: rows.flatMap(([label = '', value]) => (value === undefined ? [] : [[label, value]])),
  };
}

function forecastTable({ transfer, unit: own }: ForecastComparison): Table {
  const { fine, coarse, representation, effective, errors } = transfer;
  const unit = squaredUnit(own);
  return {
    id: 'forecast-variances',
    title: 'Representation error of the coarse run',
    caption: 'R_f goes with the corrected operator, and R*_f with plain interpolation.',
    columns: [{ label: 'Quantity' }, { label: 'Variance', unit }, { label: 'Standard error', unit }],
    rows: [
      ['Representation, R_f − R_i', representation, toSample(errors.representation)],
      ['Effective, R*_f − R_i', effective, toSample(errors.effective)],
      ['Fine run', fine, null],
      ['Coarse run', coarse, null],
    ],
  };
}

export function tablesOf(measured: Measurement): Table[] {
  if (measured.source === 'cells') {
    const { inventory, section } = measured;
    return [readTable(observationRows(inventory, section.data, section.window))];
  }
  const { grid, forecast } = measured;
  if (!forecast) return [errorTable(measured), readTable(grid.reading)];
  return [
    errorTable(measured),
    forecastTable(forecast),
    readTable(grid.reading),
    readTable(forecast.reading, 'forecast'),
  ];
}
