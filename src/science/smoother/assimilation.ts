/** The covariances and gains of §3-4 for one system and one network. */
import { partOf, type Progress } from '../../numerics/progress';
import { disagreement } from '../disagreement';
import { synthesise } from './basis';
import { forecastCovariances, trueCovariances } from './covariances';
import { analysisVariance, gainFromForecast, gainFromTruth, kalmanGain } from './gains';
import { addAll, type Covariance, type Gain, type NetworkAlgebra } from './network';
import { unresolvedVariances, type OperatorName, type System } from './system';

export interface ObservingSystem {
  network: NetworkAlgebra;
  sigma: number;
  operator: OperatorName;
}

export function assimilate(
  system: System,
  { network, sigma, operator }: ObservingSystem,
  progress: Progress,
) {
  let done = 0.4;
  const step = () => {
    // A uniform network's steps do not report.
    progress(done);
    return partOf(progress, done, (done += 0.05));
  };
  const truth = trueCovariances(system, network, sigma, partOf(progress, 0, done));
  const interpolate = forecastCovariances(system, network, 'interpolate', truth, step());
  const corrected = forecastCovariances(system, network, 'corrected', truth, step());
  const model = { interpolate, corrected }[operator];

  const G1 = gainFromTruth(system, truth);
  const G2 = gainFromForecast(model, truth);
  const G414 = kalmanGain(corrected, addAll(truth.instrument, truth.representation));
  const effective = kalmanGain(model, addAll(truth.instrument, model.effective));
  const instrument = kalmanGain(model, truth.instrument);

  const column = (gain: Gain) => synthesise(network.gainColumn(gain, step()));
  const error = (gain: Gain) => analysisVariance(system, network.respond(gain, truth.innovation, step()));
  const describe = (covariance: Covariance) => ({
    column: network.column(covariance),
    variance: network.meanDiagonal(covariance),
  });
  const unresolved = { variances: unresolvedVariances(system), covariance: truth.representation };
  const diagonal = network.respondWithDiagonal(instrument, unresolved, truth.innovation, step());
  const gainColumns = {
    fromTruth: column(G1),
    fromForecast: column(G2),
    corrected: column(G414),
    effective: column(effective),
    instrument: column(instrument),
  };

  return {
    representation: describe(truth.representation),
    effective: describe(model.effective),
    /** R*_f − R_i for interpolation, whichever operator is chosen. */
    interpolated: describe(interpolate.effective),
    bias: describe(model.bias),
    gainColumns,
    /** Column ⌊p/2⌋ of P_fb. */
    forecastBiasColumn: synthesise(network.atCentre(model.Pfb)),
    analysisVariance: {
      optimal: error(G1),
      effective: error(effective),
      diagonal: diagonal && analysisVariance(system, diagonal),
      instrument: error(instrument),
    },
    singular: {
      optimal: network.isSingular(G1.denominator),
      instrument: network.isSingular(instrument.denominator),
    },
    checks: {
      gains: disagreement(gainColumns.fromTruth, gainColumns.fromForecast),
      correctedGain: disagreement(gainColumns.fromTruth, gainColumns.corrected),
      innovation: disagreement(G1.denominator, G2.denominator),
    },
  };
}
