// The values of `departures` from their definitions, by loops over rows and pairs. NaN marks what a row lacks.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import {
  average,
  distinct,
  greatCircle,
  prefixed,
  roughly,
  SHAPES,
  total,
  upTo,
  weightedFit,
} from '../../support/textbook';
import { meanWithInterval, persistenceValues, PRODUCTS } from './dense-intervals';

const having = (rows, ...keys) => rows.filter((row) => keys.every((key) => !Number.isNaN(row[key])));
const rms = (rows, key) => Math.sqrt(average(rows, (row) => row[key] ** 2));

/** With b and a for O−B and O−A, less their means over these rows. */
function anomalies(rows, removeMean) {
  const mean = (key) => (removeMean === 'none' ? 0 : average(rows, (row) => row[key]));
  const [meanOmb, meanOma] = [mean('omb'), mean('oma')];
  return rows.map((row) => ({ ...row, b: row.omb - meanOmb, a: row.oma - meanOma }));
}

function desroziersValues(rows, removeMean, instrumentError) {
  const paired = anomalies(having(rows, 'oma'), removeMean);
  const [O, B, A] = Object.values(PRODUCTS).map((factors) =>
    meanWithInterval(rows, paired, factors, removeMean),
  );
  const assigned = rms(having(paired, 'sigmaO'), 'sigmaO');
  const factorOf = (variance) => Math.sqrt(Math.max(variance, 0)) / assigned;
  const factorBOf = (variance) => Math.sqrt(Math.max(variance, 0)) / rms(having(paired, 'sigmaB'), 'sigmaB');
  const each = Object.entries({ O, B, A }).flatMap(([error, { mean, interval }]) => [
    [`desroziers.variance${error}`, mean],
    [`desroziers.sigma${error}`, Math.sqrt(mean)],
    [`interval.variance${error}`, roughly(interval, 1e-4)],
  ]);
  return {
    ...Object.fromEntries(each),
    'interval.blocks': O.blocks,
    'interval.clusters': O.clusters,
    ...persistenceValues(rows, rms(anomalies(rows, removeMean), 'b') ** 2, O.mean),
    factor: factorOf(O.mean),
    'interval.factor': roughly(O.interval.map(factorOf), 1e-4),
    factorB: factorBOf(B.mean),
    'interval.factorB': roughly(B.interval.map(factorBOf), 1e-4),
    'representation.variance': O.mean - instrumentError ** 2,
    'representation.share': 1 - instrumentError ** 2 / O.mean,
  };
}

function costValues(rows) {
  const jo = total(rows, ({ oma, sigmaO }) => (oma / sigmaO) ** 2) / 2;
  const traceWith = (scale) =>
    total(rows, ({ omb, oma, sigmaO }) => ((omb - oma) * oma) / (scale * sigmaO ** 2));
  const dfsRescaled = traceWith(average(rows, ({ omb, oma, sigmaO }) => (oma * omb) / sigmaO ** 2));
  return { jo, dfs: traceWith(1), dfsRescaled, desroziersIvanov: (2 * jo) / (rows.length - dfsRescaled) };
}

export function groupValues(rows, { removeMean, instrumentError }) {
  const paired = having(rows, 'oma');
  const meanOmb = average(rows, ({ omb }) => omb);
  const moment = (order) => average(rows, ({ omb }) => (omb - meanOmb) ** order);
  const varOmb = rms(anomalies(rows, removeMean), 'b') ** 2;
  const assigned = anomalies(having(rows, 'sigmaO', 'sigmaB'), removeMean);
  const trueVariance = (key) => {
    const errors = having(rows, key).map((row) => row[key] - row.truth);
    const bias = removeMean === 'none' ? 0 : average(errors);
    return average(errors, (error) => (error - bias) ** 2);
  };
  return {
    count: rows.length,
    meanOmb,
    rmsOmb: rms(rows, 'omb'),
    varOmb,
    skewnessOmb: moment(3) / moment(2) ** 1.5,
    kurtosisOmb: moment(4) / moment(2) ** 2 - 3,
    pairedCount: paired.length,
    meanOma: average(paired, ({ oma }) => oma),
    rmsOma: rms(paired, 'oma'),
    ...desroziersValues(rows, removeMean, instrumentError),
    'assigned.sigmaO': rms(having(rows, 'sigmaO'), 'sigmaO'),
    'assigned.sigmaB': rms(having(rows, 'sigmaB'), 'sigmaB'),
    consistencyRatio:
      total(assigned, ({ b }) => b * b) / total(assigned, (row) => row.sigmaO ** 2 + row.sigmaB ** 2),
    'residual.varianceO': varOmb - rms(having(rows, 'sigmaB'), 'sigmaB') ** 2,
    ...costValues(having(paired, 'sigmaO')),
    'truth.varianceO': trueVariance('observation'),
    'truth.varianceB': trueVariance('background'),
    'truth.varianceA': trueVariance('analysis'),
  };
}

function binPairs(rows, { binWidth, maxDistance }, product) {
  const pairs = rows
    .flatMap((p, i) =>
      rows
        .slice(0, i)
        .filter((q) => q.time === p.time)
        .map((q) => ({ r: greatCircle(p, q), product: product(p, q) })),
    )
    .filter(({ r }) => r > 0 && r < maxDistance);
  return upTo(Math.ceil(maxDistance / binWidth)).flatMap((bin) => {
    const inside = pairs.filter(({ r }) => Math.floor(r / binWidth) === bin);
    const mean = (key) => average(inside, (pair) => pair[key]);
    return inside.length > 0
      ? [{ bin, pairs: inside.length, distance: mean('r'), covariance: mean('product') }]
      : [];
  });
}

export function spatialValues(rows, { removeMean, spatial }) {
  const [all, paired] = [anomalies(rows, removeMean), anomalies(having(rows, 'oma'), removeMean)];
  const bins = binPairs(all, spatial, (p, q) => p.b * q.b);
  const errors = binPairs(paired, spatial, (p, q) => (p.a * q.b + q.a * p.b) / 2);
  const column = (list, key) => list.map((bin) => bin[key]);

  const varianceOf = ({ varianceB }) => rms(all, 'b') ** 2 - varianceB;
  const fit = weightedFit(bins, spatial.shape);
  const variants = Object.keys(SHAPES)
    .flatMap((shape) =>
      [1, 2, 3, 4].map((k) => weightedFit(bins.slice(0, Math.ceil((k * bins.length) / 4)), shape)),
    )
    .filter(({ inside, varianceB }) => inside && varianceB > 0)
    .map(varianceOf);

  const correlation = errors.map(({ covariance }) => covariance / average(paired, ({ a, b }) => a * b));
  const [r, rho] = [
    [0, ...column(errors, 'distance')],
    [1, ...correlation],
  ];
  const k = rho.findIndex((value) => value <= 0.15);
  return {
    ...prefixed('spatial.', {
      bin: column(bins, 'bin'),
      pairs: column(bins, 'pairs'),
      distance: column(bins, 'distance'),
      ombCovariance: column(bins, 'covariance'),
      'desroziers.pairs': column(errors, 'pairs'),
      'desroziers.distance': column(errors, 'distance'),
      'desroziers.covariance': column(errors, 'covariance'),
      'desroziers.correlation': correlation,
      ...(k > 0 && {
        thinningDistance: r[k] - ((0.15 - rho[k]) * (r[k] - r[k - 1])) / (rho[k - 1] - rho[k]),
      }),
    }),
    ...prefixed('hollingsworthLonnberg.', {
      varianceB: roughly(fit.varianceB, 1e-5),
      varianceO: roughly(varianceOf(fit), 1e-5),
      length: roughly(fit.length, 1e-5),
      misfit: Math.sqrt(fit.cost / total(column(bins, 'pairs'))),
      varianceORange: roughly([Math.min(...variants), Math.max(...variants)], 1e-5),
    }),
  };
}

/** Entry (i, j) is over the profiles that have both channels, each less its own mean. */
function betweenChannels(rows, labels, product) {
  const channels = labels.map((label) =>
    anomalies(
      rows.filter(({ channel }) => channel === label),
      'group',
    ),
  );
  const products = channels.map((first) =>
    channels.map((second) =>
      first.flatMap((p) => second.filter((q) => q.profile === p.profile).map((q) => product(p, q))),
    ),
  );
  const each = (reduce) => products.map((row) => row.map(reduce));
  return { pairs: each((list) => list.length), mean: new Matrix(each((list) => average(list))) };
}

const eigen = (matrix) => new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
const descending = (matrix) => eigen(matrix).realEigenvalues.toSorted((x, y) => y - x);

export function matrixValues(rows, { matrix: { recondition, inflation } }) {
  const labels = distinct(rows, 'channel').sort((x, y) => x - y);
  const omb = betweenChannels(rows, labels, (p, q) => p.b * q.b);
  const { pairs, mean: D } = betweenChannels(having(rows, 'oma'), labels, (p, q) => p.a * q.b);
  const R = Matrix.add(D, D.transpose()).div(2);

  const spectrum = descending(R);
  const [greatest, least, kappa] = [spectrum[0], spectrum.at(-1), recondition.conditionNumber];
  const { realEigenvalues, eigenvectorMatrix: V } = eigen(R);
  const raised = Matrix.diag(realEigenvalues.map((value) => Math.max(value, greatest / kappa)));
  const reconditioned =
    recondition.method === 'ridge'
      ? Matrix.eye(labels.length)
          .mul((greatest - kappa * least) / (kappa - 1))
          .add(R)
      : V.mmul(raised).mmul(V.transpose());
  const inflated = Matrix.mul(reconditioned, inflation ** 2);
  return prefixed('matrix.', {
    labels,
    pairs: omb.pairs,
    omb: omb.mean.to2DArray(),
    desroziersPairs: pairs,
    desroziers: R.to2DArray(),
    asymmetry: Matrix.sub(D, D.transpose()).div(2).norm() / D.norm(),
    eigenvalues: spectrum,
    conditionNumber: greatest / least,
    reconditioned: reconditioned.to2DArray(),
    inflated: inflated.to2DArray(),
    finalEigenvalues: descending(inflated),
    finalConditionNumber: kappa,
    positiveDefinite: 1,
  });
}
