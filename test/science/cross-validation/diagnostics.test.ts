import { describe, expect, it, test } from 'vitest';
import { analyseTimes } from '../../../src/science/cross-validation/analysis';
import { batchesOf } from '../../../src/science/cross-validation/batches';
import { estimate } from '../../../src/science/cross-validation/estimates';
import { localFit } from '../../../src/science/cross-validation/local-fit';
import { passiveCovariances } from '../../../src/science/cross-validation/passive-covariances';
import { invertUnion } from '../../../src/science/cross-validation/precision';
import { distance, stationRows } from '../../support/station-network';
import { average, distinct, expectNear, upTo, weightedFit } from '../../support/textbook';
import { timesOf, verify } from './dense';

const BOX = { west: 0, east: 25, south: 30, north: 50 };
const noProgress = () => undefined;

function networkOf(times) {
  const stations = distinct(times.flat(), 'station');
  const places = stations.map((name) => times.flat().find(({ station }) => station === name));
  const [x, y] = ['longitude', 'latitude'].map((key) => Float64Array.from(places, (place) => place[key]));
  return {
    geographic: true,
    stations,
    sites: { x, y, station: Int32Array.from(stations.keys()) },
    times: times.map((rows, time) => ({
      time,
      sites: Int32Array.from(rows, ({ station }) => stations.indexOf(station)),
      omb: Float64Array.from(rows, ({ b }) => b),
    })),
  };
}

/** The mean of each term over the pairs in each of twelve bins that has any. */
function binned(pairs, width, terms) {
  return upTo(12)
    .map((bin) => pairs.filter(([p, q]) => Math.floor(distance(p, q) / width) === bin))
    .filter((inside) => inside.length > 0)
    .map((inside) => {
      const means = Object.entries({ distance, ...terms }).map(([name, term]) => [
        name,
        average(inside, ([p, q]) => term(p, q)),
      ]);
      return { pairs: inside.length, ...Object.fromEntries(means) };
    });
}

describe.each([0, 400])('with a minDistance of %d km', (minDistance) => {
  const times = timesOf(stationRows({ stations: 18, times: 4, length: 500, ratio: 0.4, box: BOX }), 'group');
  const foldOf = ({ station }) => Number(station.slice(1)) % 3;
  const verified = verify(times, { ratio: 0.6, length: 400, shape: 'soar', foldOf, minDistance });

  function analysed() {
    const network = networkOf(times);
    const weighting = { ratio: 0.6, correlation: { shape: 'soar', length: 400 } };
    const withholding = { minDistance, stationFolds: network.stations.map((station) => foldOf({ station })) };
    const batches = batchesOf(network);
    const analyses = batches.flatMap((batch) => {
      const union = invertUnion(batch.vectors, weighting);
      return analyseTimes(batch, union, 0.6, withholding);
    });
    return { batches, analyses, withholding };
  }

  it('the active share is the part of the other rows that analysed each passive one', () => {
    const shares = verified.flatMap((rows) => rows.map(({ sources }) => sources.length / (rows.length - 1)));
    expectNear(
      estimate(
        analysed().analyses.map(({ sums }) => sums),
        0.6,
      ).activeShare,
      average(shares),
    );
  });

  it('one row in three as the passive one gives each pair once in three turns', () => {
    const { batches, analyses, withholding } = analysed();
    const [batch] = batches;
    const thrice = { ...batch, times: upTo(3).map(() => batch.times[0]) };
    const binning = { width: 150, count: 12 };
    const sampled = passiveCovariances(
      [thrice],
      upTo(3).map(() => analyses[0]),
      withholding,
      { ...binning, stride: 3 },
      noProgress,
    );
    const whole = passiveCovariances(
      [{ ...batch, times: [batch.times[0]] }],
      [analyses[0]],
      withholding,
      binning,
      noProgress,
    );
    for (const [which, bins] of Object.entries(whole))
      for (const [name, values] of Object.entries(bins)) expectNear(sampled[which][name], values, 1e-9, name);
  });

  it('the covariances (7) to (12) are means over the pairs that each analysis had', () => {
    const { batches, analyses, withholding } = analysed();
    const found = passiveCovariances(batches, analyses, withholding, { width: 150, count: 12 }, noProgress);
    const oma = ({ b, passive }) => b - passive;
    const ombOmb = (p, q) => p.b * q.b;
    const withActive = verified.flat().flatMap((p) => p.sources.map((q) => [p, q]));
    const withPassive = verified.flatMap((rows) =>
      rows.flatMap((p) => rows.filter((q) => q !== p && foldOf(q) === foldOf(p)).map((q) => [p, q])),
    );
    const expected = {
      passiveActive: binned(withActive, 150, { ombOmb, omaOther: (p, q) => oma(p) * q.b }),
      passivePassive: binned(withPassive, 150, { ombOmb, omaOther: (p, q) => oma(p) * oma(q) }),
    };
    for (const [which, bins] of Object.entries(expected))
      for (const name of Object.keys(bins[0]))
        expectNear(
          found[which][name],
          bins.map((bin) => bin[name]),
          1e-9,
          `${which}.${name}`,
        );
  });
});

test('the first guess is the median of the sound fits around each station, out to 1000 km', () => {
  const times = timesOf(stationRows({ stations: 25, times: 30, length: 250, ratio: 0.4, box: BOX }), 'group');
  const pairs = times.flatMap((rows) => rows.flatMap((p) => rows.map((q) => [p, q])));
  const fits = distinct(times.flat(), 'station').flatMap((station) => {
    const own = pairs.filter(([p]) => p.station === station);
    const bins = binned(
      own.filter(([p, q]) => p !== q),
      1000 / 12,
      { covariance: (p, q) => p.b * q.b },
    );
    if (bins.length < 3) return [];
    const { length, varianceB, inside } = weightedFit(bins, 'soar');
    const varianceO =
      average(
        own.filter(([p, q]) => p === q),
        ([{ b }]) => b * b,
      ) - varianceB;
    return inside && varianceB > 0 && varianceO > 0 ? [{ length, ratio: varianceO / varianceB }] : [];
  });
  const median = (key) => {
    const sorted = fits.map((fit) => fit[key]).sort((x, y) => x - y);
    return (sorted[(fits.length - 1) >> 1] + sorted[fits.length >> 1]) / 2;
  };
  const found = localFit(networkOf(times), 'soar', noProgress);
  expect(found.stations).toBe(fits.length);
  expectNear(found.length, median('length'), 1e-5);
  expectNear(found.ratio, median('ratio'), 1e-5);
});
