import { COLOURS } from '../../../figures/colours';
import type { Figure, Series } from '../../../figures/figure';
import { tabulate } from '../../../numerics/vectors';
import { cardinalWeight, spatialWeight, spectralWeight } from '../../../science/resolution/footprint';
import { LIU } from '../../shared/papers';
import type { Schemes } from '../compute';
import { NEGLIGIBLE } from '../findings/answer';
import { colourOf, OPERATOR_LABELS, OPERATORS } from '../values';

const DISTANCE = { label: 'Distance', unit: 'km' };
const WAVENUMBER = { label: 'Wavenumber k', integer: true };
const ERROR_FIELDS = ['domain', 'truth', 'model', 'observations'];
const steps = (count: number, at: (i: number) => number) => Array.from(tabulate(count, at));
const curve = (label: string, colour: number, x: number[], y: (x: number) => number): Series => ({
  label,
  colour,
  x,
  y: x.map(y),
});

/** For observations of a point, the two operators are one. */
const operatorsOf = ({ weighted, simplified }: Schemes) =>
  weighted === simplified ? OPERATORS.slice(1) : OPERATORS;

function weightFigures({ experiment: { domain, truth, model, observations }, layout }: Schemes): Figure[] {
  const { footprint } = observations;
  const reach = Math.min(layout.circumference / 2, Math.max(2 * layout.mesh, footprint?.width ?? 0));
  const r = steps(401, (i) => reach * (i / 200 - 1));
  const k = steps(truth.truncation + 1, (i) => i);
  const label = footprint?.width ? 'Footprint' : 'Point';
  const common = { type: 'lines' as const, fields: ['domain', 'model', 'observations.footprint'] };
  return [
    {
      ...common,
      id: 'weights',
      title: 'Weighting functions',
      caption: 'What a model point and an observation each average over.',
      note: LIU.cite('eqs. 5, 10 and 11, Fig. 1'),
      x: DISTANCE,
      y: { label: 'Weight', unit: 'km⁻¹' },
      series: [
        curve('Model', COLOURS.background, r, (x) => cardinalWeight(model.truncation, domain.radius, x)),
        ...(footprint?.width
          ? [curve(label, COLOURS.observation, r, (x) => spatialWeight(footprint, x))]
          : []),
      ],
      rules: footprint?.width ? [] : [{ axis: 'x', value: 0, label }],
    },
    {
      ...common,
      id: 'spectral-weights',
      title: 'Spectral weights',
      caption:
        'At wavenumbers where the two differ, any signal is representation error for the point operator.',
      note: LIU.cite('eq. 17'),
      x: WAVENUMBER,
      y: { label: 'Weight' },
      series: [
        curve('Model', COLOURS.background, k, (x) => Number(x <= model.truncation)),
        curve(label, COLOURS.observation, k, (x) => spectralWeight(footprint, domain.radius, x)),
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
    caption:
      'Instrument and representation error together. Read it at the spacing to see what a diagonal R ignores.',
    note: LIU.cite('eq. 14'),
    fields: ERROR_FIELDS,
    x: DISTANCE,
    y: { label: 'Correlation' },
    series: operatorsOf(schemes).map((name) =>
      curve(OPERATOR_LABELS[name], colourOf(name, COLOURS.observation), r, (x) =>
        schemes[name].correlation(x / experiment.domain.radius),
      ),
    ),
    rules: layout.kept > 1 ? [{ axis: 'x', value: layout.spacing, label: 'Spacing' }] : [],
  };
}

function precisionFigure(schemes: Schemes): Figure {
  return {
    type: 'lines',
    id: 'precision',
    title: 'Spectral precision of the observations',
    caption: "The weight that the observations have on each of the model's waves.",
    note: LIU.cite('the diagonal of H*R⁻¹H in eqs. 23 and 24, Fig. 4'),
    fields: ERROR_FIELDS,
    x: WAVENUMBER,
    y: { label: 'Precision', unit: 'state units⁻²', min: 0 },
    series: operatorsOf(schemes).map((name) => {
      const y = Array.from(schemes[name].precision ?? []);
      return {
        label: OPERATOR_LABELS[name],
        x: y.map((_, k) => k),
        y,
        colour: colourOf(name, COLOURS.observation),
      };
    }),
  };
}

/** None where every scheme does about as well. */
function schemeFigures(schemes: Schemes): Figure[] {
  const dots = operatorsOf(schemes).flatMap((name) =>
    (['full', 'diagonal'] as const).map((form) => ({
      label: `${OPERATOR_LABELS[name]}, ${form} R`,
      value: Math.sqrt(schemes[name][form]),
      colour: colourOf(name, COLOURS.analysis),
    })),
  );
  const values = dots.map(({ value }) => value);
  if (Math.max(...values) <= (1 + NEGLIGIBLE) * Math.min(...values)) return [];
  return [
    {
      type: 'bars',
      style: 'dots',
      id: 'scheme-errors',
      title: 'Analysis error of each scheme',
      caption: 'The further left, the better the scheme.',
      note: LIU.cite('eq. 21'),
      fields: [...ERROR_FIELDS, 'background'],
      x: { label: 'Scheme' },
      y: { label: 'Rms error', unit: 'state units' },
      categories: dots.map(({ label }) => label),
      series: [{ label: 'Analysis error', values, colours: dots.map(({ colour }) => colour) }],
      rules: [{ axis: 'y', value: Math.sqrt(schemes.backgroundVariance), label: 'No observations' }],
    },
  ];
}

export function figuresOf(schemes: Schemes): Figure[] {
  return [
    ...schemeFigures(schemes),
    ...weightFigures(schemes),
    ...(schemes.simplified.total > 0 ? [correlationFigure(schemes)] : []),
    ...(schemes.simplified.precision ? [precisionFigure(schemes)] : []),
  ];
}
