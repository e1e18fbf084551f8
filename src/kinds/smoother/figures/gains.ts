/** The four gains side by side. */
import type { BarsFigure } from '../../../figures/figure';
import type { Table } from '../../../results/result';
import type { Smoothing } from '../compute';

export const GAIN_LABELS = {
  optimal: 'Optimal',
  effective: 'R = R*_f',
  diagonal: 'R = R_i + diag(R_f − R_i)',
  instrument: 'R = R_i',
};

export type GainName = keyof typeof GAIN_LABELS;

export const GAIN_NAMES = Object.keys(GAIN_LABELS) as GainName[];

export const ANALYSIS_AXIS = { label: 'Analysis error variance', unit: 'state units²', min: 0 };

/** A gain's extra error variance as a fraction of the optimal gain's, unless that is zero to rounding. */
export function excess(
  { analysisVariance, forecastVariance }: Smoothing,
  name: GainName,
): number | undefined {
  const { optimal, [name]: variance } = analysisVariance;
  if (variance === undefined || optimal <= 1e-12 * forecastVariance) return undefined;
  const fraction = variance / optimal - 1;
  return Math.abs(fraction) < 1e-10 ? 0 : fraction;
}

export function gainBars({ analysisVariance, forecastVariance }: Smoothing): BarsFigure {
  return {
    type: 'bars',
    id: 'gain-errors',
    title: 'True analysis error of each gain',
    caption:
      'The optimal gain (3.4), and P_f H_fᵀ(H_f P_f H_fᵀ + R)⁻¹ for three choices of R. The error is from S x_t.',
    fields: ['observations'],
    x: { label: 'Gain' },
    y: ANALYSIS_AXIS,
    categories: Object.values(GAIN_LABELS),
    series: [
      { label: ANALYSIS_AXIS.label, values: GAIN_NAMES.map((name) => analysisVariance[name] ?? null) },
    ],
    rules: [{ axis: 'y', value: forecastVariance, label: 'No observations' }],
  };
}

export function gainTable(smoothing: Smoothing): Table {
  return {
    id: 'gains',
    title: 'Gains',
    columns: [{ label: 'Gain' }, { label: ANALYSIS_AXIS.label }, { label: 'Above the optimal', unit: '%' }],
    rows: GAIN_NAMES.map((name) => {
      const fraction = excess(smoothing, name);
      return [
        GAIN_LABELS[name],
        smoothing.analysisVariance[name] ?? null,
        fraction === undefined ? null : 100 * fraction,
      ];
    }),
  };
}
