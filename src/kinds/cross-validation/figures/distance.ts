/** The passive diagnostics (7)-(13) against distance. */
import type { Figure, Series } from '../../../figures/figure';
import type { Table } from '../../../results/result';
import { correlationFunction } from '../../../science/correlation';
import type { Validation } from '../compute';
import type { ByDistance } from '../compute/distance';
import { FIELDS, varianceAxis } from './estimates';

/** (11), from (8) and (12). */
const desroziersOf = ({ ombOmb, omaOther }: ByDistance['passiveActive']) =>
  ombOmb.map((value, k) => value - omaOther[k]);

export function passiveFigures(
  { shown, unit }: Validation,
  { reach, passiveActive: mixed, passivePassive: alike }: ByDistance,
): Figure[] {
  const { varianceB, varOmb, passiveVarOma } = shown.estimates;
  const desroziers = desroziersOf(mixed);
  const points = (label: string, x: number[], y: number[]): Series => ({ label, x, y, style: 'line-points' });
  const figure = (id: string, title: string, caption: string, series: Series[]): Figure => {
    const axes = { x: { label: 'Distance', unit: 'km', min: 0 }, y: varianceAxis('Covariance', unit) };
    return { type: 'lines', id, title, caption, fields: FIELDS, ...axes, series };
  };
  const r = Array.from({ length: 61 }, (_, k) => (k * reach) / 60);
  const model = r.map(correlationFunction(shown.correlation)).map((rho) => varianceB * rho);
  const figures = [
    figure(
      'passive-active',
      'Passive against active stations',
      'Where B is right and observation errors are uncorrelated, (8) and (11) follow the model and the misfit (12) is zero.',
      [
        points('(O−B)_c (O−B): B (8)', mixed.distance, mixed.ombOmb),
        points('(A−B)_c (O−B): B_D (11)', mixed.distance, desroziers),
        points('(O−A)_c (O−B): B − B_D (12)', mixed.distance, mixed.omaOther),
        { label: 'Assumed σ_b² ρ(r)', x: r, y: model, dash: 'dashed' },
      ],
    ),
  ];
  if (alike.distance.length > 1) {
    figures.push(
      figure(
        'passive-passive',
        'Among passive stations',
        'Pairs within a fold. The step at zero distance is the part of R_c that stations do not share.',
        [
          points('(O−B)_c (O−B)_c: R + B (9)', [0, ...alike.distance], [varOmb, ...alike.ombOmb]),
          points('(O−A)_c (O−A)_c: R + A (7)', [0, ...alike.distance], [passiveVarOma, ...alike.omaOther]),
        ],
      ),
    );
  }
  return figures;
}

export function passiveTable({ shown }: Validation, { passiveActive: mixed }: ByDistance): Table {
  const { varOmb, passiveVarOma } = shown.estimates;
  const desroziers = desroziersOf(mixed);
  return {
    id: 'passive-active',
    title: 'Passive against active stations',
    caption:
      'The last column is the correlation in the augmented matrix (13), which is positive definite while that lies within ±1.',
    columns: [
      { label: 'Distance', unit: 'km' },
      ...['Pairs', 'B (8)', 'B_D (11)', 'B − B_D (12)', 'Correlation (13)'].map((label) => ({ label })),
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
