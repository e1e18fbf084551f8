/** From a checked experiment to its numbers. */
import { partOf, type Progress } from '../../numerics/progress';
import { createRandom } from '../../numerics/random';
import { assimilate, type ObservingSystem } from '../../science/smoother/assimilation';
import { covarianceColumn, gridVariance } from '../../science/smoother/basis';
import { irregularNetwork } from '../../science/smoother/irregular-network';
import { simulate } from '../../science/smoother/simulation';
import { effectOfMean } from '../../science/smoother/states';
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

/** What the smoother does to the covariances and the gains. */
export type Smoothing = ReturnType<typeof compute>;

export function compute(experiment: Experiment, progress: Progress) {
  const { simulation, seed } = experiment;
  const system = systemOf(experiment);
  const observations = observationsOf(experiment);
  const forecast = forecastVariances(system);
  const columns = { trueColumn: covarianceColumn(system.gamma), forecastColumn: covarianceColumn(forecast) };
  const mean = meanTable(experiment);
  const exactEnd = !simulation ? 1 : experiment.observations.positions ? 0.5 : 0.05;
  return {
    experiment,
    system,
    positions: observations.network.positions,
    ...columns,
    ...assimilate(system, observations, partOf(progress, 0, exactEnd)),
    kernel: kernel(system),
    forecastVariance: gridVariance(forecast),
    mean: mean && effectOfMean(system, observations.network, observations.operator, mean),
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
