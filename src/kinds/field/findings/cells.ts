import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Finding, Headline } from '../../../results/result';
import type { CellMeasurement } from '../compute/cells';

export function cellFindings(measured: CellMeasurement): Finding[] {
  const { unit, section, representationRms, stationOffsetRms } = measured;
  const { cellSize, instrumentError, of } = section;
  const amount = (value: number) => formatNumber(value) + (unit ? ` ${unit}` : '');
  const within = (ends?: number[]) =>
    ends ? ` (95% interval ${formatNumber(ends[0])} to ${amount(ends[1])})` : '';
  const spread = `Inside cells of ${formatNumber(cellSize)} km, ${of === 'omb' ? 'the departures' : 'the observations'} spread by ${amount(measured.subgridRms)}${within(measured.subgridInterval)}, from ${formatCount(measured.count, 'row')} in ${formatCount(measured.cells.length, 'cell')}.`;
  const removed = [
    instrumentError > 0 && `the instrument error (σ_i = ${amount(instrumentError)})`,
    stationOffsetRms !== undefined && `the stations' own offsets (${amount(stationOffsetRms)})`,
  ].filter(Boolean);
  return [
    spread,
    removed.length > 0 &&
      representationRms !== undefined &&
      `Less ${removed.join(' and ')}, the representation error is ${amount(representationRms)}${within(measured.representationInterval)}, against the cell's mean and if the observations sample the cell evenly.`,
    instrumentError === 0 &&
      "This still includes the instrument's error: give observations.instrumentError to remove it.",
  ]
    .filter((text) => typeof text === 'string')
    .map((text) => ({ text }));
}

export function cellHeadline({
  representationRms,
  subgridRms,
  cells,
  count,
  unit,
}: CellMeasurement): Headline[] {
  return [
    ...(representationRms === undefined
      ? []
      : [{ label: 'Representation error', value: representationRms, unit }]),
    { label: 'Spread in a cell', value: subgridRms, unit },
    { label: 'Cells', value: cells.length },
    { label: 'Observations', value: count },
  ];
}
