/** The histogram of the selected group's departures. */
import { COLOURS } from '../../../figures/colours';
import type { HistogramFigure, Series } from '../../../figures/figure';
import { sum } from '../../../numerics/vectors';
import { formatCount } from '../../../numerics/wording';
import { addInto, binAxis, emptyBins, type Bins } from '../../../science/departures/bins';
import type { Group } from '../compute';
import type { PictureSums } from '../compute/picture-sums';
import { FEWEST_TO_DRAW, FIELDS } from './common';

/** This share of rows may lie beyond each end. */
const TAIL = 0.001;

/** The range that holds all but the tails. */
function bulkOf({ x, sums }: Bins): [number, number] {
  const spare = TAIL * sum(sums);
  let [first, last] = [0, sums.length - 1];
  for (let left = sums[first]; left <= spare; left += sums[first]) first++;
  for (let left = sums[last]; left <= spare; left += sums[last]) last--;
  return [(x.first + first) * x.width, (x.first + last) * x.width];
}

function gaussian({ omb, counts }: Group, edges: number[]): Series[] {
  if (!omb?.deviation) return [];
  const [low, high] = [edges[0], edges[edges.length - 1]];
  const peak = (counts.used * (edges[1] - low)) / (omb.deviation * Math.sqrt(2 * Math.PI));
  const x = Array.from({ length: 161 }, (_, i) => low + ((high - low) * i) / 160);
  const y = x.map((at) => peak * Math.exp(-(((at - omb.mean) / omb.deviation) ** 2) / 2));
  return [{ label: 'Gaussian like O−B', x, y, colour: COLOURS.background, dash: 'dashed' }];
}

export function histogramFigure(group: Group, { omb, oma }: PictureSums, unit?: string): HistogramFigure[] {
  if (!omb || group.constant) return [];
  const sources = oma && group.pairedCount >= FEWEST_TO_DRAW ? [omb, oma] : [omb];
  const ends = sources.flatMap(bulkOf);
  const most = Math.min(80, Math.max(8, Math.ceil(4 * Math.cbrt(group.counts.used))));
  const finest = Math.max(...sources.map(({ x }) => x.width));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  // Equal departures still need a bar of visible width.
  const margin = low === high ? Math.max(finest, Math.abs(low) / 2 || 1) : 0;
  let axis = binAxis(low - margin, high + margin, most);
  if (axis.width < finest) {
    const first = Math.floor(axis.low / finest);
    axis = { ...axis, width: finest, first, length: Math.floor(axis.high / finest) - first + 1 };
  }
  const edges = Array.from({ length: axis.length + 1 }, (_, i) => (axis.first + i) * axis.width);
  const series = sources.map((bins, i) => ({
    label: ['O−B', 'O−A'][i],
    colour: [COLOURS.background, COLOURS.analysis][i],
    counts: Array.from(addInto(emptyBins(axis, bins.y, 1), bins).sums),
  }));
  const outside = group.counts.used - sum(series[0].counts);
  return [
    {
      type: 'histogram',
      id: 'histogram',
      title: 'Distribution of the departures',
      caption: `Look for tails, a skew or a cut that the Gaussian lacks.${outside > 0 ? ` O−B is beyond this range in ${formatCount(outside, 'row')}.` : ''}`,
      fields: FIELDS,
      x: { label: 'Departure', unit },
      y: { label: 'Rows' },
      edges,
      series,
      curves: gaussian(group, edges),
    },
  ];
}
