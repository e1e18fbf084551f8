/** What the four kinds that read no data owe to the engine: sweep lines that read what they name, and coded warnings. */
import { expect, test } from 'vitest';
import { KINDS } from '../../src/kinds/registry';
import { errors, runKind } from '../support/idealised';
import { wordingFaults } from '../support/wording';

test.each([
  ['smoother', { simulation: { samples: 30 }, sweep: { 'model.beta': [0.1, 0.2] } }],
  ['two-attractor', { sweep: { 'truth.covariance.0.0': [2, 4] } }],
  ['resolution', { sweep: { 'observations.count': [24, 30] } }],
  ['tuning', { impact: { samples: 2 }, sweep: { 'assumed.background.sigma': [2, 3] } }],
])('each sweep line of %s reads the value that it names', async (kind, more) => {
  const { cases, tables } = await runKind(kind, more);
  const { columns, rows } = tables.find(({ id }) => id === 'cases');
  const { curves } = (await KINDS[kind]()).default;
  const lines = curves.flatMap(({ title, lines }) =>
    lines.flatMap(({ name, label }) =>
      name ? { name, heading: lines.length > 1 ? `${title}: ${label}` : title } : [],
    ),
  );
  for (const { name, heading } of lines) {
    const column = columns.findIndex(({ label }) => label === heading);
    expect(column, name).toBeGreaterThan(0);
    expect(
      rows.map((row) => row[column]),
      name,
    ).toEqual(cases.map(({ values }) => values[name]));
  }
});

const exact = (values) => ({ operator: [[1, 0]], errorCovariance: [[0]], values });
const assumed = (background, observations) => ({ assumed: { background, observations } });

test.each([
  [
    'smoother',
    'identity-fails',
    'alarm',
    { observations: { positions: [1, 1.0001, 1.0002, 3], sigma: 1e-6 } },
  ],
  ['smoother', 'pseudo-inverse', 'caution', { observations: { count: 24, sigma: 0 } }],
  [
    'smoother',
    'negative-effective-variance',
    'caution',
    { model: { points: 8, transfer: { shape: 'formula', formula: '3' } } },
  ],
  ['smoother', 'removed-waves', 'note', { model: { points: 8, transfer: { shape: 'box', width: 2 } } }],
  [
    'two-attractor',
    'off-attractor',
    'caution',
    {
      map: [
        [1, 1],
        [2, 2],
      ],
      forecastState: [1, 0],
    },
  ],
  [
    'two-attractor',
    'extrapolated-likelihood',
    'alarm',
    { map: ['x1^2'], forecastState: [-1], samples: 2000 },
  ],
  ['two-attractor', 'contradictory-observations', 'caution', { observations: exact([[1], [2]]) }],
  ['resolution', 'invalid-correlation', 'caution', { background: errors(1, 3000) }],
  ['resolution', 'one-observation', 'note', { observations: { count: 1 } }],
  ['resolution', 'exact-observations', 'note', { truth: { truncation: 9 }, observations: { sigma: 0 } }],
  ['tuning', 'inseparable-scales', 'caution', assumed(errors(2, 100), errors(1, 100))],
  ['tuning', 'depends-on-cutoff', 'alarm', assumed(errors(2, 1200), errors(1, 1000))],
  ['tuning', 'false-fixed-point', 'caution', assumed(errors(1, 400), errors(0, 0))],
  ['tuning', 'invalid-correlation', 'caution', assumed(errors(2, 15000), errors(1, 0))],
  ['tuning', 'singular-set', 'note', { subsets: { sets: [{ spacing: 4000, actual: errors(0, 0) }] } }],
])('%s gives %s with the severity %s', async (kind, code, severity, more) => {
  const result = await runKind(kind, more);
  expect(result.cases[0].warningDetails).toContainEqual({ code, severity });
  expect(wordingFaults(result)).toEqual([]);
});
