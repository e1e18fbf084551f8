/** The passive diagnostics (7)-(13) against distance. */
import { COLOURS } from '../../../figures/colours';
import type { Figure, Series } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import type { Table } from '../../../results/result';
import { correlationFunction } from '../../../science/correlation';
import { FEWEST_ROWS, RIVAL } from '../../shared/drawing';
import { MENARD } from '../../shared/papers';
import type { Validation } from '../compute';
import type { ByDistance } from '../compute/distance';
import { FIELDS, varianceAxis } from './estimates';

/** (11), from (8) and (12). */
const desroziersOf = ({ ombOmb, omaOther }: ByDistance['passiveActive']) =>
  ombOmb.map((value, k) => value - omaOther[k]);

const sampled = (stride: number) =>
  stride > 1 ? ` The pairs are those of one withheld row in ${formatNumber(stride)}.` : '';

/** The bins with enough pairs to draw. Each pair is counted in both orders. */
function wellFilled(bins: ByDistance['passiveActive']): ByDistance['passiveActive'] {
  const kept = (values: number[]) => values.filter((_, k) => bins.pairs[k] >= 2 * FEWEST_ROWS);
  return {
    pairs: kept(bins.pairs),
    distance: kept(bins.distance),
    ombOmb: kept(bins.ombOmb),
    omaOther: kept(bins.omaOther),
  };
}

export function passiveFigures({ shown, unit }: Validation, byDistance: ByDistance): Figure[] {
  const { varianceB, varOmb, passiveVarOma } = shown.estimates;
  const [mixed, alike] = [byDistance.passiveActive, byDistance.passivePassive].map(wellFilled);
  const points = (label: string, colour: number, x: number[], y: number[]): Series => ({
    label,
    colour,
    x,
    y,
    style: 'line-points',
  });
  const frame = {
    type: 'lines' as const,
    fields: FIELDS,
    x: { label: 'Distance', unit: 'km', min: 0 },
    y: varianceAxis('Covariance', unit),
  };
  const r = Array.from({ length: 61 }, (_, k) => (k * byDistance.reach) / 60);
  const model = r.map(correlationFunction(shown.correlation)).map((rho) => varianceB * rho);
  const across: Figure = {
    ...frame,
    id: 'passive-active',
    title: 'Background covariance, measured and assumed',
    caption: `Between withheld and used stations. A gap from the dashed line shows a wrong B, or observation error that stations share.${sampled(byDistance.stride)}`,
    note: MENARD.cite('eqs. 8, 11 and 12'),
    series: [
      points('From O−B', COLOURS.background, mixed.distance, mixed.ombOmb),
      points('From the increments', RIVAL[1], mixed.distance, desroziersOf(mixed)),
      points('Their difference', COLOURS.analysis, mixed.distance, mixed.omaOther),
      { label: 'Assumed', x: r, y: model, colour: COLOURS.background, dash: 'dashed' },
    ],
  };
  const within: Figure = {
    ...frame,
    id: 'passive-passive',
    title: 'Covariances among withheld stations',
    caption: 'Pairs within a fold. Any step at zero distance is error that stations do not share.',
    note: MENARD.cite('eqs. 7 and 9'),
    series: [
      points('O−B', COLOURS.background, [0, ...alike.distance], [varOmb, ...alike.ombOmb]),
      points('O−A', COLOURS.analysis, [0, ...alike.distance], [passiveVarOma, ...alike.omaOther]),
    ],
  };
  return [...(mixed.distance.length > 0 ? [across] : []), ...(alike.distance.length > 1 ? [within] : [])];
}

export function passiveTable({ shown }: Validation, { passiveActive: mixed, stride }: ByDistance): Table {
  const { varOmb, passiveVarOma } = shown.estimates;
  const desroziers = desroziersOf(mixed);
  return {
    id: 'passive-active',
    title: 'Covariances between withheld and used stations',
    caption: `The last column is the correlation in the joint matrix of the two, which is positive definite while that lies within ±1.${sampled(stride)}`,
    columns: [
      { label: 'Distance', unit: 'km' },
      ...['Pairs', 'From O−B', 'From the increments', 'Their difference', 'Correlation'].map((label) => ({
        label,
      })),
    ],
    rows: mixed.distance.map((distance, k) => {
      const misfit = mixed.omaOther[k];
      return [
        distance,
        mixed.pairs[k],
        mixed.ombOmb[k],
        desroziers[k],
        misfit,
        misfit / Math.sqrt(varOmb * passiveVarOma),
      ];
    }),
  };
}
