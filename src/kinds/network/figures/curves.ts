/** The true analysis error against the distance of thinning or superobs, and against the inflation. */
import { COLOURS } from '../../../figures/colours';
import type { Axis, LinesFigure, Rule } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import { AS_GOOD, type Comparison, type Method, type Remedy } from '../../../science/network/comparison';
import { inflatedRms, plainRms, type Trial } from '../../../science/network/spacing';
import { LIU } from '../../shared/papers';
import type { Outcome } from '../compute';
import { diagnosisOf } from '../findings/answer';
import { comparesPart, km, partNote } from '../findings/words';

export const ERROR_FIELDS = ['actual', 'assumed'];

export const errorAxis = (unit?: string): Axis => ({ label: 'Analysis error (rms)', unit });

const fullRule = ({ fullRms }: Comparison): Rule => ({ axis: 'y', value: fullRms, label: 'Full R' });

const TITLES = { thin: 'Analysis error against thinning', superob: 'Analysis error against superob size' };
const FEWEST_DRAWN = 5;

/** Up to the first distance beyond the bests that loses without inflation, so that the dip fills the figure. */
function worthDrawing(trials: Trial[], plain: number, reach: number): Trial[] {
  const last = trials.findIndex(
    ({ distance, rms }, i) => i + 1 >= FEWEST_DRAWN && distance > reach && rms > plain,
  );
  return last < 0 ? trials : trials.slice(0, last + 1);
}

export function distanceFigure({ comparison, network, stated }: Outcome, method: Method): LinesFigure {
  const { byDistance, remedies } = comparison;
  const [plain, inflated] = [remedies[method], remedies[`${method}Inflated`]];
  const written = stated.method === method ? stated.distance : 0;
  const trials = worthDrawing(
    byDistance[method],
    remedies.diagonal.rms,
    Math.max(plain.distance, inflated.distance, written),
  );
  const shared = {
    x: trials.map(({ distance }) => distance),
    style: 'line-points' as const,
    colour: COLOURS.analysis,
  };
  const marker = (best: Remedy) => ({
    x: best.distance,
    y: best.rms,
    label: km(best.distance) + (best.inflation === 1 ? '' : `, × ${formatNumber(best.inflation)}`),
  });
  return {
    type: 'lines',
    id: method,
    title: TITLES[method],
    caption: `With a diagonal R. At 0 km every place is used. The best of each curve is marked.${partNote(network)}`,
    note: LIU.cite('eq. 21'),
    fields: [...ERROR_FIELDS, method],
    x: { label: 'Distance', unit: 'km' },
    y: errorAxis(network.unit),
    series: [
      { ...shared, label: 'Not inflated', y: trials.map(plainRms) },
      { ...shared, label: 'With the best inflation', y: trials.map(inflatedRms), dash: 'dashed' },
    ],
    markers: (inflated.rms < plain.rms * (1 - AS_GOOD) ? [plain, inflated] : [plain]).map(marker),
    rules: [
      fullRule(comparison),
      ...(written > 0 ? [{ axis: 'x' as const, value: written, label: 'As written' }] : []),
    ],
  };
}

export function inflationFigure(outcome: Outcome): LinesFigure {
  const { comparison, network, stated } = outcome;
  const diagnosis = stated.plain && !comparesPart(network) ? diagnosisOf(outcome) : undefined;
  // The diagnosed σ_o, as an inflation of the assumed one.
  const diagnosed: Rule[] = diagnosis?.diagnosed
    ? [
        {
          axis: 'x',
          value: (diagnosis.inflation * diagnosis.diagnosed) / diagnosis.needed,
          label: 'Diagnosed',
        },
      ]
    : [];
  const { byInflation, remedies } = comparison;
  const { inflation, rms } = remedies.inflation;
  const written: Rule[] =
    stated.distance === 0 ? [{ axis: 'x', value: stated.inflation, label: 'As written' }] : [];
  return {
    type: 'lines',
    id: 'inflation',
    title: 'Analysis error against inflation',
    caption: `With a diagonal R, and every place used. The best inflation is marked.${partNote(network)}`,
    note: LIU.cite('eq. 21'),
    fields: [...ERROR_FIELDS, 'inflation'],
    x: { label: 'Inflation of σ_o', scale: 'log' },
    y: errorAxis(network.unit),
    series: [{ label: 'Diagonal R', colour: COLOURS.analysis, x: byInflation.inflation, y: byInflation.rms }],
    markers: [{ x: inflation, y: rms, label: `× ${formatNumber(inflation)}` }],
    rules: [fullRule(comparison), ...written, ...diagnosed],
  };
}
