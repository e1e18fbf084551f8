// The intervals and the lagged covariances of docs/intervals.md, by loops over rows and pairs. Only the hash of a name
// is shared with src. Times are whole numbers, at most 64 in all, and every row fits in the sample.
import { groups } from 'd3-array';
import { keyOfName } from '../../../src/observations/station-keys';
import { average, distinct, student975, total, upTo } from '../../support/textbook';

const [B, A, INCREMENT] = [({ b }) => b, ({ a }) => a, ({ a, b }) => b - a];
export const PRODUCTS = { O: [A, B], B: [INCREMENT, B], A: [INCREMENT, A] };

const split = (rows, of) =>
  groups(rows, of)
    .sort(([x], [y]) => x - y)
    .map(([, members]) => members);
const pairsOf = (items) => items.flatMap((x, i) => items.slice(0, i).map((y) => [x, y]));
const covariance = (rows, p, q) => {
  const [meanP, meanQ] = [average(rows, p), average(rows, q)];
  return total(rows, (row) => (p(row) - meanP) * (q(row) - meanQ)) / (rows.length - 1);
};
const raw = (rows) => rows.map((row) => ({ ...row, b: row.omb, a: row.oma }));
const withOma = (rows) => raw(rows).filter(({ a }) => !Number.isNaN(a));

function variogram(rows, [p, q]) {
  const stations = split(rows, (row) => keyOfName(row.station)).map((own) => {
    const pairs = pairsOf(split(own, (row) => row.time)).map(([later, earlier]) => ({
      lag: later[0].time - earlier[0].time,
      gamma: average(later, (x) => average(earlier, (y) => ((p(x) - p(y)) * (q(x) - q(y))) / 2)),
    }));
    return { own, pairs, apart: average(pairs, ({ gamma }) => gamma) };
  });
  const over = (of) =>
    total(stations, (each) => (each.own.length - 1) * of(each)) / (rows.length - stations.length);
  const all = stations.flatMap(({ pairs, apart }) =>
    pairs.map((pair) => ({ ...pair, dip: apart - pair.gamma })),
  );
  const near = all.filter(({ lag }) => lag <= 20);
  const span = over(({ pairs }) => Math.max(...pairs.map(({ lag }) => lag)) + 1);
  const fit = () =>
    upTo(32)
      .map((k) => {
        const r = Math.exp(-1 / (0.5 * (2 * span) ** (k / 31)));
        const powers = upTo(64).map((lag) => r ** lag);
        const overall = over(({ pairs }) => average(pairs, ({ lag }) => powers[lag]));
        const x = ({ lag }) => powers[lag] - overall;
        const c = total(near, (pair) => x(pair) * pair.dip) / total(near, (pair) => x(pair) ** 2);
        return { r, c, inMean: c * overall, cost: total(near, (pair) => (pair.dip - c * x(pair)) ** 2) };
      })
      .reduce((best, next) => (next.cost < best.cost ? next : best));
  const [apart, within] = [over((each) => each.apart), over(({ own }) => covariance(own, p, q))];
  return { stations, lags: split(near, ({ lag }) => lag), span, apart, within, fit };
}

function lastingIn(rows) {
  const found = variogram(raw(rows), [B, B]);
  const [first] = found.lags;
  const seen = average(first, ({ dip }) => dip) > (3 * found.apart) / Math.sqrt(first.length);
  const tried = seen ? found.fit() : undefined;
  const fit = tried?.c > 0 ? tried : undefined;
  const sill = found.apart + (fit?.inMean ?? 0);
  const rho = fit ? 1 - average(first, ({ gamma }) => gamma) / sill : 0;
  return { ...found, sill, rho, decay: fit?.r ?? 0 };
}

export function persistenceValues(rows, varOmb, varianceO) {
  const { stations, lags, within, sill, rho } = lastingIn(rows);
  const [n, k, mean] = [rows.length, stations.length, average(rows, ({ omb }) => omb)];
  const between = total(stations, ({ own }) => own.length * (average(own, B) - mean) ** 2) / (k - 1);
  const usual = (n - total(stations, ({ own }) => own.length ** 2) / n) / (k - 1);
  const [omb, paired] = [lags, variogram(withOma(rows), PRODUCTS.O).lags].map((list) =>
    list.filter((pairs) => pairs.length >= 10),
  );
  const less = (variance) => (pairs) => variance - average(pairs, ({ gamma }) => gamma);
  return {
    'stationBias.share': Math.max(0, 1 - sill / (within + (between - within) / usual)),
    'stationBias.stations': k,
    'lagged.lag': omb.map(([{ lag }]) => lag),
    'lagged.pairs': omb.map((pairs) => pairs.length),
    'lagged.ombCovariance': omb.map(less(varOmb)),
    'lagged.desroziers.lag': paired.map(([{ lag }]) => lag),
    'lagged.desroziers.covariance': paired.map(less(varianceO)),
    'lagged.correlation': rho,
  };
}

function clustersOf(rows) {
  const keys = distinct(rows, 'station').map(keyOfName);
  const bins = (width) => Math.floor(Math.max(...keys) / width) - Math.floor(Math.min(...keys) / width) + 1;
  const power = upTo(31).find((k) => bins(2 ** k) <= 256);
  return split(rows, (row) => keyOfName(row.station) >> power);
}

const neighbours = (e) =>
  ((e.length * total(e.slice(1), (x, i) => x * e[i])) / total(e, (x) => x * x) + 1) / (e.length - 4);

/** The covariance of the sums of two autoregressions, from their residuals. */
function ofSeries(e, f, correlation) {
  const k = e.length;
  const r = Math.min(Math.max(correlation, 0), 1 - 2 / k);
  const all = total(upTo(k), (i) => total(upTo(k), (j) => r ** Math.abs(i - j)));
  const variance = (total(e, (x, i) => x * f[i]) * all) / (k - all / k);
  return { variance, freedom: Math.min(k - 1, Math.max(3, (k * k) / all - 1)) };
}

/** @param paired Those of the rows that have O−A, with b and a for their departures less the removed means. */
export function meanWithInterval(rows, paired, [p, q], removeMean) {
  const term = (row) => p(row) * q(row);
  const [n, mean] = [paired.length, average(paired, term)];
  const residuals = (parts, of) => {
    const centre = average(paired, of);
    return parts.map((part) => total(part, (row) => of(row) - centre) / n);
  };
  const squared = ({ variance, freedom }, counted = 0) =>
    student975(freedom) ** 2 * Math.max(0, variance - counted);
  const ofRows = covariance(paired, term, term) / n;

  const clusters = clustersOf(paired);
  const effective = n ** 2 / total(clusters, (cluster) => cluster.length ** 2);
  const ofStations = total(residuals(clusters, term), (e, i) => (e * e) / (1 - clusters[i].length / n));
  const byStation = squared({ variance: ofStations, freedom: effective - 1 }, ofRows);

  const { rho, decay, span } = lastingIn(rows);
  const cycles = split(paired, (row) => row.time);
  const k = cycles.length;
  let [rest, least, lost] = [squared({ variance: ofRows, freedom: n - 1 }), 0, 0];
  if (k >= 8) {
    const e = residuals(cycles, term);
    const plain = ofSeries(e, e, 0);
    const shared = Math.min(1, 2 * Math.max(0, 1 - ofRows / plain.variance));
    const floor = (1 - shared) * rho ** 2 + shared * Math.max(rho, decay) ** 2;
    const r = rho > 0 ? Math.max(neighbours(e), floor) : neighbours(e) - (1.5 * Math.sqrt(k)) / (k - 4);
    const lags = upTo(Math.ceil(span)).slice(1);
    const inflation = 1 + 2 * total(lags, (lag) => (1 - lag / span) * (rho * decay ** (lag - 1)) ** 2);
    rest += squared(ofSeries(e, e, r), Math.max(ofRows, Math.min(ofRows * inflation, ofStations)));
    least = squared(plain);
    const ofMeans = Math.max(neighbours(residuals(cycles, B)), decay);
    if (removeMean === 'group') lost = ofSeries(residuals(cycles, p), residuals(cycles, q), ofMeans).variance;
  }
  if (removeMean === 'station') {
    const { apart, within, fit } = variogram(withOma(rows), [p, q]);
    lost = apart + (decay > 0 ? fit().inMean : 0) - within;
  }

  const half = (stretch) => Math.sqrt(Math.max(least, rest + byStation * stretch ** 2));
  const size = Math.sqrt(average(paired, (row) => p(row) ** 2) * average(paired, (row) => q(row) ** 2));
  const skewed = half(1 + (4 * Math.max(0, 1 - ofRows / ofStations)) / Math.sqrt(effective));
  const reaches = [half(1), skewed * (1 + Math.min(1, skewed / size))];
  const [below, above] = mean < 0 ? reaches.reverse() : reaches;
  const interval = [mean - below + 1.5 * Math.min(0, lost), mean + above + 1.5 * Math.max(0, lost)];
  return { mean, interval, blocks: k < 8 ? 0 : k, clusters: clusters.length };
}
