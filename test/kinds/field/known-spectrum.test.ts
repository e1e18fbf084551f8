import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { exportFile } from '../../../src/engine/run';
import { runExample, valuesOf } from '../../support/run';

const folder = resolve(import.meta.dirname, '../../../examples');
const SAMPLES = 200;

/** Γ of the 256 waves of Hodyss & Nichols (4.3) with α = 1/12, of which the model keeps 16. */
const wavenumber = (i) => Math.ceil(i / 2);
const shape = Array.from({ length: 256 }, (_, i) => Math.exp(-((wavenumber(i) / 12) ** 2)));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const gamma = shape.map((value) => value / sum(shape));
const samplingError = (parts) => Math.sqrt((2 * sum(parts.map((part) => part ** 2))) / SAMPLES);

it('gives back (4.10), R*_f and β from the shipped runs', async () => {
  const { values } = (await runExample('field-transfer')).cases[0];
  const lost = gamma.slice(16);
  const measured = [
    values.representationRms ** 2,
    values['spectrum.lostVariance'],
    values['forecast.representationVariance'],
  ];
  for (const value of measured) expect(Math.abs(value - sum(lost))).toBeLessThan(3 * samplingError(lost));
  const missing = gamma.map((value, i) => value * (i < 16 ? 1 - Math.exp(-((wavenumber(i) / 6) ** 2)) : 1));
  expect(Math.abs(values['forecast.effectiveVariance'] - sum(missing))).toBeLessThan(
    3 * samplingError(missing),
  );
  expect(values['forecast.beta']).toBeCloseTo(1 / 6, 5);
  expect(values['forecast.gain']).toBeCloseTo(1, 5);
});

it.each(['box', 'gaussian', 'spectral'])('loses of the spectrum what %s coarsening loses', async (method) => {
  const data = { files: ['data/synthetic-ring.nc'], variable: 'temperature', periodic: true };
  const values = await valuesOf({ kind: 'field', data, coarsen: { method, factor: 16 } }, { folder });
  const ratio = values['spectrum.lostVariance'] / values.representationRms ** 2;
  expect(Math.abs(ratio - 1)).toBeLessThan(0.03);
});

it('exports a smoother experiment that agrees with the measurement', async () => {
  const text = readFileSync(resolve(folder, 'field-transfer.reperr.json'), 'utf8');
  const { values } = (await runExample('field-transfer')).cases[0];
  const reply = await exportFile({ text, name: 'test', folder }, 'smoother');
  const model = await valuesOf(reply.content);
  expect(model.representationVariance / values['spectrum.lostVariance']).toBeCloseTo(1, 3);
  expect(model.effectiveVariance / values['forecast.effectiveVariance']).toBeCloseTo(1, 1);
});
