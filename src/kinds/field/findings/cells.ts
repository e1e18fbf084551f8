import { formatQuantity } from '../../../numerics/units';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Answer, Finding, Headline } from '../../../results/result';
import { FEWEST_ROWS } from '../../shared/drawing';
import type { CellMeasurement } from '../compute/cells';

/** Stations whose coverage is below this are clustered. */
export const CLUSTERED = 0.6;

function sentenceOf({ unit, section, representationRms, coverage }: CellMeasurement): Answer {
  const cells = `On cells of ${formatNumber(section.cellSize)} km`;
  if (representationRms === undefined)
    return {
      text: `${cells}, the observations spread less than the instrument error of ${formatQuantity(section.instrumentError, unit)} alone, so no representation error can be told.`,
      tone: 'caution',
    };
  const error = formatQuantity(representationRms, unit);
  const known = section.instrumentError > 0;
  if (coverage < CLUSTERED)
    return {
      text: `${cells}, ${known ? 'representation error comes' : 'representation and instrument error come'} to ${error}, but the observations are clustered and understate it.`,
      tone: 'caution',
    };
  return {
    text: known
      ? `${cells}, the representation error is ${error}, once the instrument's own error is taken out.`
      : `${cells}, the representation error is at most ${error}, which still includes the instrument's own error.`,
  };
}

export function cellAnswer(measured: CellMeasurement) {
  const { representationRms, subgridRms, section, cells, unit } = measured;
  const number = (label: string, value: number, ends?: number[]): Headline => ({
    label,
    value,
    unit,
    interval: ends && [ends[0], ends[1]],
  });
  const label = section.instrumentError > 0 ? 'Representation error' : 'With instrument error';
  return {
    answer: sentenceOf(measured),
    headline: [
      ...(representationRms === undefined
        ? []
        : [number(label, representationRms, measured.representationInterval)]),
      number('Spread in a cell', subgridRms, measured.subgridInterval),
      { label: 'Cells', value: cells.length },
    ],
  };
}

export function cellFindings(measured: CellMeasurement): Finding[] {
  const { unit, section, representationRms, stationOffsetRms } = measured;
  const { instrumentError, of } = section;
  const removed = [
    instrumentError > 0 && `the instrument error (σ_i = ${formatQuantity(instrumentError, unit)})`,
    stationOffsetRms !== undefined && `the stations' own offsets (${formatQuantity(stationOffsetRms, unit)})`,
  ].filter(Boolean);
  return [
    `Inside a cell, ${of === 'omb' ? 'the departures' : 'the observations'} spread by ${formatQuantity(measured.subgridRms, unit)}, from ${formatCount(measured.count, 'row')} in ${formatCount(measured.cells.length, 'cell')}.`,
    removed.length > 0 &&
      representationRms !== undefined &&
      `The representation error is that spread less ${removed.join(' and ')}. It is against the cell's mean, and holds if the observations sample the cell evenly.`,
    measured.cells.filter(({ rows }) => rows >= FEWEST_ROWS).length < 2 &&
      `Too few cells hold ${FEWEST_ROWS} rows for a map of their spread. Larger cells, or more times, would give one.`,
    instrumentError === 0 && 'Give "observations.instrumentError" to take the instrument\'s error out.',
  ]
    .filter((text) => typeof text === 'string')
    .map((text) => ({ text }));
}
