import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valuesOf } from '../../support/run';
import { denseValues, grid } from './dense';

const SPECTRA = {
  white: [{ shape: 'gaussian', alpha: 0 }, () => 1],
  gaussian: [{ shape: 'gaussian', alpha: 0.2 }, (k) => Math.exp(-0.04 * k * k)],
  power: [{ shape: 'formula', formula: '(1 + k^2)^(-5/6)' }, (k) => (1 + k * k) ** (-5 / 6)],
};

const box = (width) => (k, M) => {
  const half = (Math.PI * k * width) / M;
  return k === 0 ? 1 : (k * width) % M === 0 ? 0 : Math.sin(half) / half;
};

const TRANSFERS = {
  none: [undefined, () => 1],
  cell: [{ shape: 'box' }, box(1)],
  wide: [{ shape: 'box', width: 3 }, box(3)],
  notch: [{ shape: 'formula', formula: '(2 - k)/(1 + k)' }, (k) => (2 - k) / (1 + k)],
};

async function compare(setting) {
  const { N, M, p, positions, beta = 0, sigma = 0.5, operator = 'interpolate' } = setting;
  const [spectrum, gamma] = SPECTRA[setting.spectrum ?? 'power'];
  const [transfer, response] = TRANSFERS[setting.transfer ?? 'none'];
  const actual = await valuesOf({
    kind: 'smoother',
    truth: { points: N, sigma: 1.5, spectrum, mean: 'x * sin(3*x) + 1' },
    model: { points: M, beta, transfer },
    observations: { ...(positions ? { positions } : { count: p }), sigma, operator },
  });
  const expected = denseValues({
    ...{ N, M, sigma, operator, sigmaT: 1.5, spectrum: gamma, positions: positions ?? grid(p) },
    transfer: (k) => response(k, M) * Math.exp(-((beta * k) ** 2) / 2),
    mean: (x) => x * Math.sin(3 * x) + 1,
  });
  const zeros = { 'checks.gains': 0, 'checks.correctedGain': 0, 'checks.innovation': 0 };
  for (const [name, value] of Object.entries({ ...expected, ...zeros })) {
    const [got, want] = [[actual[name]].flat(), [value].flat()];
    expect(got, name).toHaveLength(want.length);
    const gap = Math.max(...want.map((x, i) => Math.abs(x - got[i])));
    expect(gap, `${name} for ${JSON.stringify(setting)}`).toBeLessThan(1e-9);
  }
}

const upTo = (max) => fc.noBias(fc.integer({ min: 1, max }));
const settings = upTo(26).chain((N) =>
  fc.record({
    N: fc.constant(N),
    M: fc.oneof(upTo(N), upTo(N), upTo(N), fc.constant(N)),
    p: upTo(32),
    beta: fc.constantFrom(0, 0.1, 0.25),
    sigma: fc.constantFrom(0.05, 0.5, 2),
    operator: fc.constantFrom('interpolate', 'corrected'),
    spectrum: fc.constantFrom(...Object.keys(SPECTRA)),
    transfer: fc.constantFrom('none', ...Object.keys(TRANSFERS)),
  }),
);

test('a uniform network matches the full matrices', async () => {
  await fc.assert(fc.asyncProperty(settings, compare), { numRuns: 250 });
});

test('an irregular network matches the full matrices', async () => {
  const positions = fc.array(
    upTo(1400).map((n) => n / 100 - 7),
    { minLength: 1, maxLength: 14 },
  );
  const property = fc.asyncProperty(settings, positions, (setting, positions) =>
    compare({ ...setting, positions }),
  );
  await fc.assert(property, { numRuns: 100 });
});

test('perfect observations match the pseudo-inverse on both paths', async () => {
  const property = fc.asyncProperty(settings, async ({ N, M, p, operator }) => {
    await compare({ N, M, p, operator, sigma: 0, beta: 0.1 });
    await compare({ N, M, positions: grid(p), operator, sigma: 0, beta: 0.1 });
  });
  await fc.assert(property, { numRuns: 80 });
});

test.each([
  { N: 17, M: 16, p: 31, sigma: 0 },
  { N: 17, M: 16, p: 32, sigma: 0 },
  { N: 64, M: 62, p: 67, sigma: 0.01, spectrum: 'white' },
  { N: 300, M: 10, positions: [0.1, 2, 2.01, 6] },
])('where the ripple is strong or the waves are many: %j', compare);
