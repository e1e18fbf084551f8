import { beforeAll } from 'vitest';
import { KINDS } from '../../src/kinds/registry';
import { InputError } from '../../src/language/input-error';
import {
  choice,
  either,
  experimentSchema,
  formula,
  list,
  quantity,
  section,
  tag,
  variants,
} from '../../src/language/schema/fields';

const about = { description: 'A field.' };

const schema = experimentSchema('toy', 'A parabola, to test the engine apart from any science.', {
  curve: section({
    width: quantity({ ...about, label: 'Width', symbol: 'L', unit: 'km', min: 0 }),
    centre: quantity({ ...about, symbol: 'c' }).prefault(0),
    points: quantity({ ...about, integer: true, min: 1, max: 1e7 }).prefault(3),
    style: choice({ plain: 'Plain.', fancy: 'Fancy.' }, about).prefault('plain'),
  }),
  spectrum: variants(
    'shape',
    [
      section({ shape: tag('gaussian', 'Gaussian.'), alpha: quantity(about) }),
      section({ shape: tag('formula', 'A formula.'), formula: formula({ ...about, variables: ['k'] }) }),
    ],
    'A spectrum.',
  ).optional(),
  folds: either([choice({ column: 'A column.' }, about), quantity({ ...about, min: 2 })], about).optional(),
  weights: list(quantity({ ...about, positive: true }), { ...about, max: 3 }).optional(),
});

const toy = {
  schema,
  size: ({ curve }) => curve.points,
  check({ curve }) {
    if (curve.width > 1000) throw new InputError('curve.width', 'It is too wide.', 'Narrow it.');
  },
  run({ curve: { width, centre } }, { detail }) {
    if (width === 666) throw new InputError('curve.centre', 'Found while running.', 'Move it.');
    const axis = { label: 'x' };
    const series = [
      { label: 'Fixed', x: [0, 1], y: [1, NaN] },
      { label: 'Moving', x: [0, 1], y: [width, centre] },
    ];
    const figure = (id) => ({ type: 'lines', id, title: id, x: axis, y: axis, series });
    return {
      cases: [
        {
          values: { error: (width - centre) ** 2, inverse: 1 / width, pair: Float64Array.of(width, centre) },
          warnings: [],
          scalars: (width - centre) ** 2,
        },
      ],
      detail: detail && {
        findings: [{ text: `Width ${width}.` }],
        figures: ['overlaid', 'repeated', 'single'].map(figure),
        tables: [],
        headline: [{ label: 'Width', value: width }],
      },
    };
  },
  curves: [
    {
      id: 'error',
      title: 'Error',
      y: { label: 'Error' },
      lines: [{ name: 'error', label: 'Error', of: (error) => error }],
      optimum: true,
    },
  ],
  overlay: ['overlaid'],
  repeat: ['repeated'],
};

/** For the calling file only, since test files share their modules. */
export function registerToyKind() {
  beforeAll(() => {
    KINDS.toy = async () => ({ default: toy });
    return () => void delete KINDS.toy;
  });
}

export const toyExperiment = (more = {}, curve = {}) => ({
  kind: 'toy',
  curve: { width: 10, ...curve },
  ...more,
});
