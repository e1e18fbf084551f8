import { formatQuantity } from '../../../numerics/units';
import { formatCount, formatList, formatNumber } from '../../../numerics/wording';
import { dateLabel } from '../../../observations/groups';
import type { Cell, Table } from '../../../results/result';
import { REMEDIES, rmsOf, type Remedy, type RemedyName } from '../../../science/network/comparison';
import { varianceOf } from '../../../science/network/covariances';
import { observationRows, readTable, type ReadRow } from '../../shared/what-was-read';
import type { LocalErrors, Outcome } from '../compute';
import { comparesPart, describePart, partNote } from '../findings/words';

const LABELS: Record<RemedyName, string> = {
  diagonal: 'Plain diagonal R',
  inflation: 'Inflation',
  thin: 'Thinning',
  superob: 'Superobs',
  thinInflated: 'Thinning, inflated',
  superobInflated: 'Superobs, inflated',
};

function noteOn({ name, distance, atEnd }: Remedy, winner: RemedyName): string {
  const ends = (['distance', 'inflation'] as const).filter((each) => atEnd[each]);
  return [
    name === winner && 'best diagonal',
    name !== 'diagonal' && name !== 'inflation' && distance === 0 && 'best to keep all',
    ends.length > 0 && `${formatList(ends)} at the end of the search`,
  ]
    .filter(Boolean)
    .join('; ');
}

function remedyTable(
  { comparison, network, stated, assumed, rightBackground }: Outcome,
  local: LocalErrors,
): Table {
  const { remedies, winner, fullRms, optimalRms } = comparison;
  const { count } = network.compared;
  const plain = remedies.diagonal.rms;
  const row = (
    label: string,
    use: { distance?: number; inflation?: number; kept?: number; rms: number },
    note = '',
  ): Cell[] => [
    label,
    use.rms,
    plain > 0 ? Math.round(1000 * (use.rms / plain - 1)) / 10 + 0 : null,
    use.distance === 0 ? null : (use.distance ?? null),
    use.inflation ?? null,
    use.kept ?? null,
    note,
  ];
  const written = {
    ...stated,
    kept: comparesPart(network) ? undefined : stated.kept,
    rms: rmsOf(local.stated),
  };
  const sigma = formatQuantity(Math.sqrt(varianceOf(assumed.observations)), network.unit);
  return {
    id: 'remedies',
    title: 'Each remedy at its best',
    caption: `The plain diagonal R has the assumed σ_o of ${sigma}, which an inflation multiplies. The full R is the actual one.${partNote(network)}`,
    columns: [
      { label: 'Remedy' },
      { label: 'Error', unit: network.unit },
      { label: 'Change', unit: '%' },
      { label: 'Distance', unit: 'km' },
      { label: 'Inflation' },
      { label: 'Kept' },
      { label: 'Note' },
    ],
    rows: [
      ...REMEDIES.map((name) => row(LABELS[name], remedies[name], noteOn(remedies[name], winner))),
      row('Full R', { kept: count, rms: fullRms }, rightBackground ? 'optimal' : ''),
      ...(rightBackground ? [] : [row('Full R, actual B', { kept: count, rms: optimalRms }, 'optimal')]),
      ...(stated.plain ? [] : [row('As written', written)]),
    ],
  };
}

function placesRow({ network: { available, analysed, cycles, time, inventory, repeats } }: Outcome): ReadRow {
  const when = time === undefined ? '' : ` (${inventory.times === 'dates' ? dateLabel(time) : time})`;
  const cycle = cycles > 1 ? `the fullest of ${formatNumber(cycles)} cycles` : 'the only cycle';
  const part = analysed.around ? `; of them, ${describePart(analysed)}` : '';
  const shared = repeats.count > 0 ? ` At the place of an earlier row: ${formatNumber(repeats.count)}.` : '';
  return ['Places', `${formatCount(available, 'row')} of ${cycle}${when}${part}.${shared}`];
}

export function tablesOf(outcome: Outcome, local: LocalErrors): Table[] {
  const read = observationRows(outcome.network.inventory, outcome.experiment.data);
  return [remedyTable(outcome, local), readTable([...read, placesRow(outcome)])];
}
