// The intervals as the manual states them, for at most 16 stations, each of which is then a region of its own.
import jStat from 'jstat';
import { average, distinct, total, upTo } from '../../support/textbook';
import { analysisVariances } from './dense';

function lagOne(values) {
  const n = values.length;
  const e = values.map((x) => x - average(values, (y) => y));
  const squares = total(e, (x) => x * x);
  return { n, squares, r: ((n * total(upTo(n - 1), (t) => e[t] * e[t + 1])) / squares + 1) / (n - 4) };
}

/** Of a weighted mean of groups of rows, whose terms are an autoregression. */
function halfWidth(groups, valueOf, correlationOf) {
  const [n, rows] = [groups.length, groups.flat()];
  const centre = total(groups, (group) => group.length * valueOf(group)) / rows.length;
  const e = groups.map((group) => (group.length / rows.length) * (valueOf(group) - centre));
  const r = Math.min(correlationOf(e), 1 - 2 / n);
  const all = total(upTo(n), (s) => total(upTo(n), (t) => r ** Math.abs(s - t)));
  const freedom = Math.min(n - 1, Math.max(3, (n * n) / all - 1));
  return jStat.studentt.inv(0.975, freedom) * Math.sqrt((total(e, (x) => x * x) * all) / (n - all / n));
}

export function denseIntervals(verified, ratio) {
  const rows = verified.flat();
  const stations = distinct(rows, 'station').map((name) => rows.filter(({ station }) => station === name));
  const series = stations.filter(({ length }) => length >= 5).map((own) => lagOne(own.map(({ b }) => b)));
  const memory = Math.max(
    0,
    total(series, ({ r, squares }) => r * squares) / total(series, ({ squares }) => squares),
  );
  const perceived = average(rows, (row) => row.perceived);
  const lasting = stations.map((own) => {
    const [b, active, passive] = ['b', 'active', 'passive'].map((key) => average(own, (row) => row[key]));
    return own.map(() => ({ b, active, passive, perceived }));
  });
  const intervals = Object.entries(analysisVariances(rows, ratio)).map(([name, value]) => {
    const valueOf = (some) => analysisVariances(some, ratio)[name];
    const half = Math.hypot(
      halfWidth(verified, valueOf, (e) => Math.max(lagOne(e).r, memory ** 2)),
      halfWidth(lasting, valueOf, () => 0) * Math.exp(Math.sqrt(8 / stations.length)),
    );
    return [name, [value - half, value + half]];
  });
  return Object.fromEntries(intervals);
}
