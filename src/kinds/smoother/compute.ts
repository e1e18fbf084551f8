/** From a checked experiment to its numbers. */
import { partOf, type Progress } from '../../numerics/progress';
import { createRandom } from '../../numerics/random';
import { norm } from '../../numerics/vectors';
import { assimilate, type ObservingSystem } from '../../science/smoother/assimilation';
import { amplitudesOf, covarianceColumn, gridVariance } from '../../science/smoother/basis';
import { irregularNetwork } from '../../science/smoother/irregular-network';
import { simulate } from '../../science/smoother/simulation';
import { meanInnovation } from '../../science/smoother/states';
import {
  boxAverage,
  createSystem,
  forecastVariances,
  kernel,
  trueVariances,
  type System,
} from '../../science/smoother/system';
import { uniformNetwork } from '../../science/smoother/uniform-network';
import { observationCount, type Experiment } from './schema';
import { meanTable, spectrumTable, transferTable } from './schema/formulas';

function systemOf(experiment: Experiment): System {
  const { truth, model } = experiment;
  const gamma = trueVariances(truth.points, spectrumTable(experiment), truth.sigma);
  const table = transferTable(experiment);
  const box = model.transfer?.shape === 'box' ? boxAverage(model.transfer.width, model.points) : undefined;
  return createSystem(gamma, model.points, model.beta, table ? (k) => table[k] : box);
}

function observationsOf(experiment: Experiment): ObservingSystem {
  const { positions, sigma, operator } = experiment.observations;
  const network = positions
    ? irregularNetwork(Float64Array.from(positions))
    : uniformNetwork(observationCount(experiment));
  return { network, sigma, operator };
}

function meanOf(experiment: Experiment, system: System, { network, operator }: ObservingSystem) {
  const table = meanTable(experiment);
  if (!table) return undefined;
  const amplitudes = amplitudesOf(table);
  const rms = (values: Float64Array) => norm(values) / Math.sqrt(values.length);
  const innovation = meanInnovation(system, network, operator, amplitudes);
  const corrected =
    operator === 'corrected' ? innovation : meanInnovation(system, network, 'corrected', amplitudes);
  return {
    amplitudes,
    rms: rms(table),
    innovation,
    innovationRms: rms(innovation),
    corrected,
    correctedRms: rms(corrected),
  };
}

export type Smoothing = ReturnType<typeof compute>;

export function compute(experiment: Experiment, progress: Progress) {
  const { simulation, seed } = experiment;
  const system = systemOf(experiment);
  const observations = observationsOf(experiment);
  const forecast = forecastVariances(system);
  const columns = { trueColumn: covarianceColumn(system.gamma), forecastColumn: covarianceColumn(forecast) };
  const exactEnd = simulation ? 0.3 : 1;
  return {
    experiment,
    system,
    positions: observations.network.positions,
    ...columns,
    ...assimilate(system, observations, partOf(progress, 0.1, exactEnd)),
    kernel: kernel(system),
    forecastVariance: gridVariance(forecast),
    mean: meanOf(experiment, system, observations),
    simulation:
      simulation &&
      simulate(
        system,
        observations,
        { ...simulation, random: createRandom(seed, 'simulation') },
        partOf(progress, exactEnd, 1),
      ),
  };
}
