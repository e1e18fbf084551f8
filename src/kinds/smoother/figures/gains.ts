/** The four gains side by side. */
import type { BarsFigure } from '../../../figures/figure';
import type { Smoothing } from '../compute';
import { GAIN_NAMES, type GainName } from '../values';

export const GAIN_LABELS: Record<GainName, string> = {
  optimal: 'Optimal',
  effective: 'R = R*_f',
  diagonal: 'R = R_i + diag(R_f − R_i)',
  instrument: 'R = R_i',
};

export const ANALYSIS_AXIS = { label: 'Analysis error variance', unit: 'state units²', min: 0 };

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
    categories: GAIN_NAMES.map((name) => GAIN_LABELS[name]),
    series: [
      { label: ANALYSIS_AXIS.label, values: GAIN_NAMES.map((name) => analysisVariance[name] ?? null) },
    ],
    rules: [{ axis: 'y', value: forecastVariance, label: 'No observations' }],
  };
}
