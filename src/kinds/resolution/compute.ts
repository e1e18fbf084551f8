/** From a checked experiment to its numbers. */
import { partsOf, type Progress } from '../../numerics/progress';
import { tabulate } from '../../numerics/vectors';
import { correlationFunction } from '../../science/correlation';
import { spectralWeight } from '../../science/resolution/footprint';
import { irregularNetwork } from '../../science/resolution/irregular-network';
import { arc, type Instrument } from '../../science/resolution/network';
import { schemeErrors } from '../../science/resolution/scheme';
import {
  waveVariances,
  correlationSpectrum,
  waveSum,
  type WaveVariances,
} from '../../science/resolution/spectrum';
import { uniformNetwork } from '../../science/resolution/uniform-network';
import type { Experiment } from './schema';
import { anglesOf, layoutOf } from './schema/layout';

const CACHED_SPECTRA = 8;
const spectra = new Map<string, WaveVariances>();

function spectrumOf({ sigma, correlation }: Experiment['background'], radius: number, K: number) {
  const key = JSON.stringify([sigma, correlation, radius, K]);
  const known = spectra.get(key);
  if (known) return known;
  const made = waveVariances(correlationSpectrum(correlation, radius, K), sigma);
  if (spectra.size >= CACHED_SPECTRA) spectra.delete([...spectra.keys()][0]);
  spectra.set(key, made);
  return made;
}

function instrumentOf({ domain, observations: { sigma, correlation } }: Experiment): Instrument {
  const rho = correlationFunction(correlation);
  const correlated = sigma > 0 && correlation && correlation.length > 0;
  return {
    variance: sigma ** 2,
    correlation: correlated ? (angle) => rho(angle * domain.radius) : undefined,
  };
}

export function compute(experiment: Experiment, progress: Progress) {
  const { domain, truth, model, observations } = experiment;
  const layout = layoutOf(experiment);
  const signal = spectrumOf(truth, domain.radius, truth.truncation);
  const background = spectrumOf(experiment.background, domain.radius, model.truncation);
  const instrument = instrumentOf(experiment);
  const K = truth.sigma > 0 ? truth.truncation : model.truncation;
  const weights = tabulate(K + 1, (k) => spectralWeight(observations.footprint, domain.radius, k));
  const angles = anglesOf(experiment, layout.uniform ? Math.min(2, layout.kept) : layout.kept);
  const twice = Boolean(observations.footprint?.width);
  const factorised = !layout.uniform && (instrument.correlation !== undefined || layout.kept > 2 * K + 1);
  const [ofNetwork, ofWeighted, ofSimplified] = partsOf(progress, [Number(factorised), 1, Number(twice)]);
  const network = layout.uniform
    ? uniformNetwork(layout.kept, instrument)
    : irregularNetwork(angles, K, instrument, ofNetwork);
  const setting = {
    network,
    instrument,
    weights,
    signal: signal.variances,
    background: background.variances,
    neighbourAngle: layout.kept > 1 ? arc(angles[0], angles[1]) : undefined,
  };
  const resolved = weights.slice(0, model.truncation + 1);
  const weighted = schemeErrors(setting, resolved, ofWeighted);
  ofWeighted(1);
  const simplified = twice
    ? schemeErrors(
        setting,
        resolved.map(() => 1),
        ofSimplified,
      )
    : weighted;
  const negative = {
    truth: signal.negativeShare,
    background: background.negativeShare,
    observations: network.negativeShare,
  };
  return {
    experiment,
    layout,
    weighted,
    simplified,
    negative,
    backgroundVariance: waveSum(background.variances),
  };
}

/** The errors with each operator: H_W, which models the footprint, and H_I, which takes a point. */
export type Schemes = ReturnType<typeof compute>;
