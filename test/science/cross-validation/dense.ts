// Ménard & Deshaies-Jacques (2018) with explicit matrices: every time and every fold has its own analysis.
import { determinant, inverse, Matrix } from 'ml-matrix';
import { distance } from '../../support/station-network';
import { average, distinct, SHAPES, total, upTo } from '../../support/textbook';

const between = (rows, columns, entry) => new Matrix(rows.map((p) => columns.map((q) => entry(p, q))));
const departures = (rows) => Matrix.columnVector(rows.map(({ b }) => b));

/** The rows of each time, with b for O−B less the mean. */
export function timesOf(rows, removeMean) {
  const omb = (row) => row.observation - row.background;
  const mean = removeMean === 'group' ? average(rows, omb) : 0;
  const all = rows.map((row) => ({ ...row, b: omb(row) - mean }));
  return distinct(all, 'time').map((time) => all.filter((row) => row.time === time));
}

/** B and R between rows, with σ_b² + σ_o² held at the variance of O−B. */
export function errorsOf(times, { ratio, length, shape }) {
  const varianceB = average(times.flat(), ({ b }) => b * b) / (1 + ratio);
  const varianceO = ratio * varianceB;
  return {
    varianceB,
    varianceO,
    B: (p, q) => varianceB * SHAPES[shape](distance(p, q), length),
    R: (p, q) => (p === q ? varianceO : 0),
  };
}

const innovationCovariance = (rows, { B, R }) => between(rows, rows, (p, q) => B(p, q) + R(p, q));

/** A−B at the targets, and the perceived covariance (23) between them. */
export function analyse(active, targets, errors) {
  const BHt = between(targets, active, errors.B);
  const K = BHt.mmul(inverse(innovationCovariance(active, errors)));
  const A = between(targets, targets, errors.B).sub(K.mmul(BHt.transpose()));
  return { increments: K.mmul(departures(active)).to1DArray(), A };
}

function chiSquareOf(rows, errors) {
  const d = departures(rows);
  return d.dot(inverse(innovationCovariance(rows, errors)).mmul(d));
}

/** −2 ln L, less a constant. */
export function deviance(times, model) {
  const errors = errorsOf(times, model);
  const logDeterminant = (rows) => Math.log(determinant(innovationCovariance(rows, errors)));
  return total(times, (rows) => logDeterminant(rows) + chiSquareOf(rows, errors));
}

/** Each row with its A−B when active and when passive, the sources of the latter, and its A over σ_b². */
export function verify(times, model) {
  const errors = errorsOf(times, model);
  const { foldOf, minDistance = 0 } = model;
  return times.map((rows) => {
    const { increments, A } = analyse(rows, rows, errors);
    const verified = rows.map((row, i) => ({
      ...row,
      active: increments[i],
      perceived: A.get(i, i) / errors.varianceB,
    }));
    for (const fold of new Set(rows.map(foldOf))) {
      const passive = verified.filter((row) => foldOf(row) === fold);
      const sources = verified.filter(
        (row) => foldOf(row) !== fold && passive.every((other) => distance(row, other) >= minDistance),
      );
      const found = sources.length > 0 ? analyse(sources, passive, errors).increments : passive.map(() => 0);
      passive.forEach((row, i) => Object.assign(row, { passive: found[i], sources }));
    }
    return verified;
  });
}

export const passiveVariance = (rows) => average(rows, ({ b, passive }) => (b - passive) ** 2);

/** The six estimates, from verified rows. */
export function analysisVariances(rows, ratio) {
  const varianceB = average(rows, ({ b }) => b * b) / (1 + ratio);
  const varianceO = ratio * varianceB;
  return {
    crossValidation: passiveVariance(rows) - varianceO, // (7)
    hollingsworthLonnberg: varianceO - average(rows, ({ b, active }) => (b - active) ** 2), // (18)
    menard: varianceB - average(rows, ({ active }) => active ** 2), // (19)
    desroziers: average(rows, ({ b, active }) => (b - active) * active), // (20)
    menardPassive: varianceB - average(rows, ({ passive }) => passive ** 2), // (21)
    perceived: varianceB * average(rows, ({ perceived }) => perceived), // (23)
  };
}

export function statisticsOf(times, model) {
  const errors = errorsOf(times, model);
  const verified = verify(times, model);
  const rows = verified.flat();
  return {
    errors,
    verified,
    chiSquare: total(times, (each) => chiSquareOf(each, errors)) / rows.length,
    passive: passiveVariance(rows),
    active: average(rows, ({ b, active }) => (b - active) ** 2),
  };
}

/** One step of (24), from an analysis of both systems together. Every site reports at every time, in order. */
export function secondSystemStep(times, overpasses, errors, R, structure) {
  const sites = upTo(R.length);
  const terms = overpasses.map((second, t) => {
    const both = (p, q) => second.includes(p) && second.includes(q);
    const joint = (p, q) => (both(p, q) ? R[second.indexOf(p)][second.indexOf(q)] : errors.R(p, q));
    const { increments, A } = analyse([...times[t], ...second], second, { B: errors.B, R: joint });
    const oma = second.map(({ b }, i) => b - increments[i]);
    return (i, j) => A.get(i, j) + oma[i] * oma[j];
  });
  const full = (i, j) => average(terms, (term) => term(i, j));
  const entry = {
    full,
    diagonal: (i, j) => (i === j ? full(i, i) : 0),
    single: (i, j) => (i === j ? average(sites, (k) => full(k, k)) : 0),
  }[structure];
  return sites.map((i) => sites.map((j) => entry(i, j)));
}
