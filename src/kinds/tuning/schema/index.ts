import type { z } from 'zod';
import { correlationField } from '../../../language/schema/correlation';
import { experimentSchema, list, quantity, section, text } from '../../../language/schema/fields';

function errors(name: string, subscript: string) {
  return section(
    {
      sigma: quantity({
        description: 'The standard deviation.',
        label: `${name} error`,
        symbol: `σ_${subscript}`,
        min: 0,
        max: 1e50,
      }),
      correlation: correlationField(
        'Without one, errors are uncorrelated.',
        `${name} length`,
        `L_${subscript}`,
      ).optional(),
    },
    `${name} errors.`,
  );
}

const statistics = (name: string, mark: string, description: string) =>
  section(
    {
      background: errors(`${name} background`, `b${mark}`),
      observations: errors(`${name} observation`, `o${mark}`),
    },
    description,
  );

const count = (label: string, description: string, min: number, max: number) =>
  quantity({ description, label, integer: true, min, max });

const set = section(
  {
    name: text({ description: "The set's name in figures and tables." }).optional(),
    spacing: quantity({
      description: 'The distance between observations. Each is of the nearest grid point.',
      label: 'Spacing',
      unit: 'km',
      positive: true,
    }),
    offset: quantity({
      description: 'The position of the first observation.',
      label: 'Offset',
      unit: 'km',
      min: 0,
      max: 1e9,
    }).prefault(0),
    actual: errors('Actual set', 'it'),
    assumed: errors('Assumed set', 'i').optional(),
  },
  'One set. Without assumed errors, the actual ones are used.',
);

export const schema = experimentSchema(
  'tuning',
  'When can I trust the Desroziers diagnostics? (Desroziers et al. 2009)',
  {
    domain: section(
      {
        radius: quantity({
          description: 'The radius of the circle.',
          label: 'Radius',
          symbol: 'a',
          unit: 'km',
          min: 1e-9,
          max: 1e9,
        }),
        points: count('Points', 'The number of grid points, each with an observation.', 1, 2 ** 20),
      },
      'A periodic grid. Distances are arcs.',
    ),
    actual: statistics('Actual', 't', 'The statistics that the errors have.'),
    assumed: statistics('Assumed', '', 'The statistics that the first analysis uses.'),
    iterations: count('Iterations', 'The number of fixed-point iterations (§4).', 0, 10_000).prefault(20),
    subsets: section(
      {
        sets: list(set, {
          description: 'Observation sets whose errors are independent of each other.',
          max: 20,
        }),
        samples: count(
          'Perturbations',
          'The number of perturbations for the randomised DFS (3).',
          2,
          2000,
        ).prefault(100),
      },
      'A second analysis, of these sets in place of one observation a point.',
    ).optional(),
    model: section(
      {
        advection: quantity({
          description: 'The distance moved in one step.',
          label: 'Advection a step',
          symbol: 'u',
          unit: 'km',
          min: -1e9,
          max: 1e9,
        }).prefault(100),
        diffusion: quantity({
          description: 'The diffusivity, in km² a step.',
          label: 'Diffusivity (km² a step)',
          symbol: 'κ',
          min: 0,
          max: 1e18,
        }).prefault(2000),
      },
      'The linear advection-diffusion model of cycle and impact.',
    ).prefault({}),
    cycle: section(
      {
        cycles: count('Cycles', 'The number of analyses in a run, one model step apart.', 1, 10_000).prefault(
          50,
        ),
        lags: count('Lags', 'The longest lag, in cycles.', 1, 50).prefault(6),
        runs: count(
          'Runs',
          'The number of independent runs, which give the standard errors.',
          2,
          1000,
        ).prefault(12),
      },
      'Simulates a cycle with the assumed gain and with the right one (§2).',
    ).optional(),
    impact: section(
      {
        steps: count('Forecast steps', 'The length of the forecast.', 0, 10_000).prefault(8),
        samples: count('Forecasts', 'The number of simulated forecasts.', 2, 100_000).prefault(100),
      },
      'The impact of the observations on a forecast (§5.3).',
    ).optional(),
  },
);

export type Experiment = z.output<typeof schema>;
