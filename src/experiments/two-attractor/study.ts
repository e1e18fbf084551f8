import { fromRows, type Matrix, submatrix, toRows } from '../../numerics/matrix';
import { apply, multiply } from '../../numerics/products';
import { createRandom } from '../../numerics/random';
import {
  conditioner,
  deviations,
  forecastCycle,
  type Gaussian,
  image,
  relativeGap,
} from '../../science/two-attractor/linear';
import { binned, draw, moments, nearest } from '../../science/two-attractor/sampled';
import { compileFormula } from '../formula/compile';
import { InputError } from '../input-error';
import { type Experiment, variables } from './schema';

/** The map as a function, and as a matrix if it acts as one on widely spread states. */
function mapOf(
  { map }: Experiment,
  climate: Gaussian,
): { at: (x: Float64Array) => Float64Array; f?: Matrix } {
  const rows = map.filter((r) => typeof r !== 'string');
  if (rows.length > 0) return { f: fromRows(rows), at: (x) => apply(fromRows(rows), x) };
  const formulas = map.map((text) => compileFormula(String(text), variables(climate.mean.length)));
  const at = (x: Float64Array) => {
    const y = new Float64Array(formulas.map((g) => g(x)));
    if (y.every(Number.isFinite)) return y;
    throw new InputError(
      'map',
      'The map is not finite at some likely true states.',
      'Use formulas that are defined for every state.',
    );
  };
  const f = fromRows(
    formulas.map((g) => climate.mean.map((_, j) => g(climate.mean.map((_, i) => Number(i === j))))),
  );
  const probes = draw(climate, 200, createRandom(1)).map((x) => x.map((v, i) => 4 * v - 3 * climate.mean[i]));
  const linear = probes.every((x) =>
    apply(f, x).every((v, i) => Number.isFinite(v) && Math.abs(v - formulas[i](x)) <= 1e-10 * Math.abs(v)),
  );
  return { at, f: linear ? f : undefined };
}

function setUp(e: Experiment, cutoff: number) {
  const o = e.observations;
  const climate = { mean: Float64Array.from(e.truth.mean), covariance: fromRows(e.truth.covariance) };
  const seen = {
    h: fromRows(o.operator),
    r: fromRows(o.errorCovariance),
    hf: o.forecastOperator && fromRows(o.forecastOperator),
  };
  const condition = conditioner(climate, cutoff);
  const truths: (Gaussian & { possible?: boolean })[] = [climate];
  for (const [j, y] of o.values.entries()) truths.push(condition(truths[j], seen.h, y, seen.r));
  const ys = o.values.length > 0 ? o.values : [[...apply(seen.h, climate.mean)]];
  return { e, climate, seen, condition, truths, ys, ...mapOf(e, climate) };
}
type Setting = ReturnType<typeof setUp>;

function exact({ e, climate, seen, condition, truths, ys }: Setting, f: Matrix) {
  const forecasts = truths.map((t) => image(t, f));
  const state = e.forecastState ?? [...forecasts[0].mean];
  const cycles = ys.map((y, j) => forecastCycle(truths[j], f, seen, y, condition));
  const bayesGap = Math.max(
    0,
    ...forecasts
      .slice(1)
      .map((g, j) =>
        relativeGap(
          fromRows([g.mean, deviations(g.covariance)]),
          fromRows([cycles[j].posterior.mean, deviations(cycles[j].posterior.covariance)]),
        ),
      ),
  );
  const conversion = condition(climate, f, state);
  const extra = {
    gain: toRows(cycles[0].first),
    forecastGain: toRows(cycles[0].second),
    conversionGain: toRows(conversion.gain),
    bayesGap,
  };
  return {
    forecasts,
    state,
    conversion,
    extra,
    operator: seen.hf ?? multiply(seen.h, conversion.gain),
    sampling: undefined,
  };
}

function sampled({ e, climate, seen, condition, truths, ys, at }: Setting) {
  const random = createRandom(e.seed, 'two-attractor');
  const xs = draw(climate, e.samples, random);
  const fs = xs.map(at);
  const later = truths.slice(1).map((t) => draw(t, e.samples, random).map(at));
  const forecasts = [fs, ...later].map(moments);
  const draws = [fs, ...later].map((all) => Float64Array.from(all, (x) => x[0]));
  const state = e.forecastState ?? [...forecasts[0].mean];
  const observed = xs.map((x) => apply(seen.h, x));
  const conversion = nearest(xs, fs, state);
  const [m, p] = [state.length, seen.h.rows];
  const joint = moments(fs.map((x, i) => new Float64Array([...x, ...observed[i]])));
  const span = (from: number, n: number) => Array.from({ length: n }, (_, i) => from + i);
  const cross = submatrix(joint.covariance, span(0, m), span(m, p));
  const gain = multiply(cross, condition(climate, seen.h, ys[0], seen.r).inverse);
  const step = apply(
    gain,
    apply(seen.h, climate.mean).map((v, i) => ys[0][i] - v),
  );
  const pick = fromRows(span(0, m).map((i) => span(0, m + p).map((j) => Number(i === j))));
  const operator =
    seen.hf ?? submatrix(conditioner(joint, 1e-12)(joint, pick, state).gain, span(m, p), span(0, m));
  const extra = {
    gain: toRows(gain),
    bestLinearEstimate: step.map((v, i) => v + forecasts[0].mean[i]),
    forecastPosteriorMeanError: forecasts.slice(1).map((g) => g.error),
    likelihoodMeanError: nearest(observed, fs, state).error,
  };
  const keys = fs.map((x) => x[0]);
  const bins = binned(
    observed.map((y, i) => {
      const hx = apply(operator, fs[i]);
      return new Float64Array([y[0] - hx[0], y[0]]);
    }),
    keys,
  );
  return {
    forecasts,
    state,
    conversion,
    extra,
    operator,
    sampling: { bins, draws, error: forecasts[forecasts.length - 1].error[0] },
  };
}

export function runStudy(e: Experiment, cutoff = 1e-13) {
  const setting = setUp(e, cutoff);
  const solved = setting.f ? exact(setting, setting.f) : sampled(setting);
  const { h, r } = setting.seen;
  return {
    ...setting,
    ...solved,
    likelihood: image(solved.conversion, h, r),
    representation: image(solved.conversion, h).covariance,
  };
}
export type Study = ReturnType<typeof runStudy>;
