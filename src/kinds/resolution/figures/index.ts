import type { Figure, Series } from '../../../figures/figure';
import { tabulate } from '../../../numerics/vectors';
import { cardinalWeight, spatialWeight, spectralWeight } from '../../../science/resolution/footprint';
import type { Schemes } from '../compute';
import { OPERATOR_LABELS, OPERATORS } from '../values';

const DISTANCE = { label: 'Distance', unit: 'km' };
const WAVENUMBER = { label: 'Wavenumber k', integer: true };
const ERROR_FIELDS = ['domain', 'truth', 'model', 'observations'];
const steps = (count: number, at: (i: number) => number) => Array.from(tabulate(count, at));
const curve = (label: string, x: number[], y: (x: number) => number): Series => ({ label, x, y: x.map(y) });
const dashOf = (index: number) => (index ? 'dashed' : 'solid');

function weightFigures({ experiment: { domain, truth, model, observations }, layout }: Schemes): Figure[] {
  const { footprint } = observations;
  const reach = Math.min(layout.circumference / 2, Math.max(2 * layout.mesh, footprint?.width ?? 0));
  const r = steps(401, (i) => reach * (i / 200 - 1));
  const k = steps(truth.truncation + 1, (i) => i);
  const label = footprint?.width ? `Footprint, ${footprint.shape}` : 'Point';
  const common = { type: 'lines' as const, fields: ['domain', 'model', 'observations.footprint'] };
  return [
    {
      ...common,
      id: 'weights',
      title: 'Weighting functions',
      caption: 'What a model point (5) and an observation (10, 11) average over.',
      x: DISTANCE,
      y: { label: 'Weight', unit: '1/km' },
      series: [
        curve('Model, cardinal', r, (x) => cardinalWeight(model.truncation, domain.radius, x)),
        ...(footprint?.width ? [curve(label, r, (x) => spatialWeight(footprint, x))] : []),
      ],
      rules: footprint?.width ? [] : [{ axis: 'x', value: 0, label }],
    },
    {
      ...common,
      id: 'spectral-weights',
      title: 'Spectral weights',
      caption: 'Where the two differ, the signal becomes representation error of H_I (17).',
      x: WAVENUMBER,
      y: { label: 'Weight' },
      series: [
        curve('Model, cardinal', k, (x) => Number(x <= model.truncation)),
        curve(label, k, (x) => spectralWeight(footprint, domain.radius, x)),
      ],
    },
  ];
}

function correlationFigure(schemes: Schemes): Figure {
  const { layout, experiment } = schemes;
  const length = experiment.observations.correlation?.length ?? 0;
  const reach = Math.min(layout.circumference / 2, Math.max(8 * layout.mesh, 4 * length, 2 * layout.spacing));
  const r = steps(161, (i) => (reach * i) / 160);
  return {
    type: 'lines',
    id: 'error-correlation',
    title: 'Correlation of observation error',
    caption: 'Instrument and representation error together (14), between two different observations.',
    fields: ERROR_FIELDS,
    x: DISTANCE,
    y: { label: 'Correlation' },
    series: OPERATORS.map((name, i) => ({
      ...curve(OPERATOR_LABELS[name], r, (x) => schemes[name].correlation(x / experiment.domain.radius)),
      dash: dashOf(i),
    })),
    rules: layout.kept > 1 ? [{ axis: 'x', value: layout.spacing, label: 'Spacing' }] : [],
  };
}

function precisionFigure(schemes: Schemes): Figure {
  return {
    type: 'lines',
    id: 'precision',
    title: 'Spectral precision of the observations',
    caption: 'The diagonal of H*R⁻¹H in (23) and (24).',
    fields: ERROR_FIELDS,
    x: WAVENUMBER,
    y: { label: 'Precision', unit: '1/state units²', min: 0 },
    series: OPERATORS.map((name, i) => {
      const y = Array.from(schemes[name].precision ?? []);
      return { label: OPERATOR_LABELS[name], x: y.map((_, k) => k), y, dash: dashOf(i) };
    }),
  };
}

export function figuresOf(schemes: Schemes): Figure[] {
  return [
    ...weightFigures(schemes),
    ...(schemes.simplified.total > 0 ? [correlationFigure(schemes)] : []),
    ...(schemes.simplified.precision ? [precisionFigure(schemes)] : []),
  ];
}
