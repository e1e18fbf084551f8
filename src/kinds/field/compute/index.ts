import type { RunContext } from '../../kind';
import { asGridExperiment, type Experiment } from '../schema';
import { measureCells, type CellMeasurement } from './cells';
import { measureGrid, type GridMeasurement } from './grid';

export type Measurement = GridMeasurement | CellMeasurement;

export function compute(experiment: Experiment, context: RunContext): Promise<Measurement> {
  return experiment.observations
    ? measureCells(experiment.observations, context)
    : measureGrid(asGridExperiment(experiment), context);
}
