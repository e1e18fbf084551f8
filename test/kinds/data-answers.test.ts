/** The answers of network, cross-validation and field, on synthetic data with known errors. */
import { describe, expect, test } from 'vitest';
import { answered, shown } from '../support/answers';
import { scratchFolder } from '../support/scratch';
import { sharedErrorWorld } from '../support/shared-error';
import { toTable } from '../support/station-network';

const data = { files: ['a.csv'] };
const inFolder = (table) => ({ folder: scratchFolder({ 'a.csv': table }) });

describe('network', () => {
  const places = ['x,y', ...Array.from({ length: 16 }, (_, i) => `${50 * (i % 4)},${50 * (i >> 2)}`)].join(
    '\n',
  );
  const background = (sigma) => ({ sigma, correlation: { shape: 'exponential', length: 150 } });
  const actual = { background: background(1), observations: { sigma: 1 } };
  const ask = (more) => answered({ kind: 'network', data, actual, ...more }, inFolder(places));

  test('twice the background error needs twice the observation error, which the diagnostic does not report', async () => {
    const { text, values, main } = await ask({ assumed: { background: background(2) } });
    const diagnosed = values['desroziers.sigmaO'];
    expect(diagnosed).toBeLessThan(1);
    expect(text).toMatch(
      `error of ${shown(diagnosed)}, but with the assumed B the analysis does best with 2.`,
    );
    expect(main.rules).toContainEqual({
      axis: 'x',
      value: expect.closeTo(diagnosed, 12),
      label: 'Diagnosed',
    });
  });

  test('the remedy that is written leads the figures', async () => {
    const { main, tone } = await ask({ thin: 60 });
    expect([main.id, tone]).toEqual(['thin', 'caution']);
  });

  test.each([
    [{ thin: [0, 10, 60] }, /thinning distance of 0 km, but 1 other case comes within 0\.1%\.$/],
    [{ thin: [0, 10, 20] }, /the analysis error stays at [\d.]+\.$/],
    [{ thin: [0, 60], inflation: [0.5, 1, 2] }, /with a thinning distance of 0 km and an inflation of 1\.$/],
  ])('a sweep of %j', async (sweep, words) => expect((await ask({ sweep })).text).toMatch(words));
});

describe('cross-validation', () => {
  const table = toTable(sharedErrorWorld({ stations: 40, times: 30, length: 100 }).draw());
  const ask = (more) =>
    answered({ kind: 'cross-validation', data, correlation: { length: 100 }, ...more }, inFolder(table));

  test('a given ratio is a condition, and the search that it offers gives the best one', async () => {
    const given = await ask({ ratio: 0.1 });
    const error = Math.sqrt(given.values['analysisVariance.crossValidation']);
    expect(given.text).toMatch(
      `If the error ratio of 0.1 is right${given.values['buffer.passed'] ? '' : ' and close stations share no error'}, the analysis error at withheld stations is ${shown(error)},`,
    );
    expect(given.headline[0].interval).toEqual(given.values['interval.crossValidation'].map(Math.sqrt));
    const { text, values, next, main } = await given.follow();
    expect(text).toMatch(`The best error ratio is ${shown(values['optimum.ratio'])} with a length of`);
    expect([next, main.id]).toEqual([undefined, 'ratio-curve']);
  });

  test('a ratio that makes the variance negative leaves a bound', async () => {
    const { text, tone, values, headline } = await ask({ ratio: 4 });
    expect(values['analysisVariance.crossValidation']).toBeLessThan(0);
    expect(text).toMatch(
      `only a bound holds: the analysis error at withheld stations is at most ${shown(Math.sqrt(values['passive.varOma']))}.`,
    );
    expect([tone, headline[0].label]).toEqual(['caution', 'Analysis error, at most']);
  });

  test('a best ratio at an end of its sweep is said to be so', async () => {
    const { text } = await ask({ ratio: 2, sweep: { ratio: [2, 4, 8] } });
    expect(text).toMatch(/with an error ratio of 2, but that is an end of the sweep\.$/);
  });
});

describe('field', () => {
  const folder = { folder: 'examples' };
  const sea = {
    kind: 'field',
    data: { files: ['data/synthetic-sea.nc'], variable: 'sst' },
    coarsen: { factor: 4 },
  };

  test('the regression that it offers says what a corrected operator leaves', async () => {
    const plain = await answered(sea, folder);
    expect(plain.text).toMatch(`a representation error of ${shown(plain.values.representationRms)} K, or`);
    const { text, values, next } = await plain.follow();
    expect(text).toMatch(`and ${shown(values['heldOut.correctedRms'])} K with a corrected operator.`);
    expect(next).toBeUndefined();
  });

  test('few samples are offered no regression, and are mapped in tiles of 10 values or more', async () => {
    const first = (count) =>
      answered({ ...sea, data: { ...sea.data, select: { time: { index: [0, count - 1] } } } }, folder);
    const [one, three] = [await first(1), await first(3)];
    expect(one.text).toMatch(/a subgrid error of .* one sample cannot tell how much is fixed bias\.$/);
    expect([one.next, three.next]).toEqual([undefined, undefined]);
    expect(three.main.cells.x).toHaveLength(one.main.cells.x.length / 2);
  });

  // Two observations that differ by 2 have a variance of 2.
  const pairAt = (x) => `x,y,observation\n1,2,0\n${x},${x},2\n`;
  test.each([
    [9, 0, /the representation error is at most 1\.41, which still includes/],
    [9, 1, /the representation error is 1, once the instrument's/],
    [9, 2, /spread less than the instrument error of 2 alone/],
    [2, 0, /come to 1\.41, but the observations are clustered/],
  ])('observations up to %i km, with an instrument error of %i', async (x, instrumentError, words) => {
    const observations = { data, cellSize: 10, instrumentError };
    expect((await answered({ kind: 'field', observations }, inFolder(pairAt(x)))).text).toMatch(words);
  });
});
