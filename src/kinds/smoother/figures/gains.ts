/** The four gains side by side. */
import { COLOURS } from '../../../figures/colours';
import type { BarsFigure, Series } from '../../../figures/figure';
import { RIVAL } from '../../shared/drawing';
import { HODYSS } from '../../shared/papers';
import type { Smoothing } from '../compute';
import { GAIN_NAMES, type GainName } from '../values';

/** Each simpler gain has the colour of what its R holds. */
export const GAINS = {
  optimal: { label: 'Optimal gain', colour: COLOURS.analysis, dash: 'solid' },
  effective: { label: 'Effective R', colour: RIVAL[0], dash: 'dashed' },
  diagonal: { label: 'Diagonal R', colour: COLOURS.representation, dash: 'dashed' },
  instrument: { label: 'Instrument error alone', colour: COLOURS.instrument, dash: 'dotted' },
} satisfies Record<GainName, Pick<Series, 'label' | 'colour' | 'dash'>>;

export const GAIN_CAPTION =
  'Compare the optimal gain with the usual one for three choices of R. The diagonal R adds the representation variance to the instrument’s.';

export const ANALYSIS_AXIS = { label: 'Analysis error variance', unit: 'state units²', min: 0 };

export function gainBars({ analysisVariance, forecastVariance }: Smoothing): BarsFigure | undefined {
  if (forecastVariance === 0) return undefined;
  return {
    type: 'bars',
    style: 'dots',
    id: 'gain-errors',
    title: 'True analysis error of each gain',
    caption: GAIN_CAPTION,
    note: HODYSS.cite('eq. 3.4'),
    fields: ['observations'],
    x: { label: 'Gain' },
    y: ANALYSIS_AXIS,
    categories: GAIN_NAMES.map((name) => GAINS[name].label),
    series: [
      {
        label: ANALYSIS_AXIS.label,
        values: GAIN_NAMES.map((name) => analysisVariance[name] ?? null),
        colours: GAIN_NAMES.map((name) => GAINS[name].colour),
      },
    ],
    rules: [{ axis: 'y', value: forecastVariance, label: 'No observations' }],
  };
}
