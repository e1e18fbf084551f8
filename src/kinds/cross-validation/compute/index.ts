import { stepOf } from '../../../data/observations/reader';
import type { RunContext } from '../../kind';
import type { Experiment } from '../schema';
import { estimateSecondSystem, type SecondSystem } from './second-system';
import { validate, type StationValidation } from './stations';

export interface Validation extends StationValidation {
  second?: SecondSystem;
}

export async function compute(experiment: Experiment, context: RunContext): Promise<Validation> {
  const { secondSystem } = experiment;
  const stations = await validate(experiment, stepOf(context, 0, secondSystem ? 0.5 : 1));
  if (!secondSystem) return stations;
  const { correlation, estimates } = stations.shown;
  const statistics = { correlation, varianceB: estimates.varianceB, varianceO: estimates.varianceO };
  const second = await estimateSecondSystem(secondSystem, stations, statistics, stepOf(context, 0.5, 1));
  return { ...stations, second };
}
