import { expect, test } from 'vitest';
import { bilinear } from '../../../src/science/grid/bilinear';
import { Blocks } from '../../../src/science/grid/blocks';
import { gaussianKernel, movingAverage, truncation } from '../../../src/science/grid/filters';
import { LagCorrelation } from '../../../src/science/grid/lag-correlation';
import { lostPower } from '../../../src/science/grid/spectrum';
import { Tile } from '../../../src/science/grid/tile';
import { average, expectNear, total, upTo } from '../../support/textbook';

const fieldOf = ({ rows, columns }, value) =>
  Float64Array.from(upTo(rows * columns), (p) => value(Math.floor(p / columns), p % columns));

test('a bilinear field comes back from its block means, and is level beyond the outer centres', () => {
  const shape = { rows: 12, columns: 16 };
  const tile = new Tile(new Blocks(shape, 4));
  const surface = (j, i) => 1 + 2 * j - 3 * i + 0.5 * i * j;
  const inside = (index, length) => Math.min(Math.max(index, 1.5), length - 2.5);
  const means = tile.average(
    fieldOf(shape, surface),
    fieldOf(shape, () => 1),
  );
  expectNear(
    bilinear(tile)(means, new Float64Array(tile.points)),
    fieldOf(shape, (j, i) => surface(inside(j, 12), inside(i, 16))),
  );
});

test('a field that only grows is perfectly correlated at every lag, gaps or not', () => {
  const shape = { rows: 5, columns: 7 };
  const field = fieldOf(shape, (j, i) => (i === 2 && j === 3 ? NaN : (-1.5) ** j * 2 ** i));
  const along = (direction) => {
    const sums = new LagCorrelation(shape, direction, [1, 2, 3]);
    sums.add(field);
    return sums.correlations();
  };
  expectNear(along('columns'), [1, 1, 1]);
  expectNear(along('rows'), [-1, 1, -1]);
});

test('the power that a Gaussian is said to lose is what filtering each wave loses', () => {
  const [length, width] = [48, 2.5];
  const line = { rows: 1, columns: length, periodic: true };
  const smooth = movingAverage(
    gaussianKernel(width),
    line,
    fieldOf(line, () => 1),
  );
  const lost = upTo(25).map((k) => {
    const wave = fieldOf(line, (_, i) => Math.cos((2 * Math.PI * k * i) / length));
    return total(smooth(wave), (value, i) => (wave[i] - value) ** 2) / total(wave, (value) => value ** 2);
  });
  const white = { length, power: new Float64Array(25).fill(1) };
  expectNear(lostPower(white, { method: 'gaussian', factor: 4, width }), lost, 1e-5);
});

test('truncating a bounded grid keeps its first n/factor cosines each way, and no others', () => {
  const shape = { rows: 9, columns: 12, periodic: false };
  const cosine = (k, index, length) => Math.cos((Math.PI * k * (index + 0.5)) / length);
  for (const down of upTo(9))
    for (const across of upTo(12)) {
      const wave = fieldOf(shape, (j, i) => cosine(down, j, 9) * cosine(across, i, 12));
      const kept = Number(down < 3 && across < 4);
      const error = average(truncation(3, shape)(wave), (value, p) => Math.abs(value - kept * wave[p]));
      expect(error, `cosine ${down}, ${across}`).toBeLessThan(1e-12);
    }
});
