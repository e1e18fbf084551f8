import type { RawValues } from '../kind';
import type { Measurement } from './compute';
import type { CellMeasurement } from './compute/cells';
import type { GridMeasurement } from './compute/grid';
import type { ForecastComparison } from './compute/grid/forecast';

export interface Scalars {
  /** The side of a cell, in km or in points. */
  cell: { size: number; unit: string };
  subgridRms: number;
  representationRms?: number;
  biasRms?: number;
  stationOffsetRms?: number;
  /** The same against bilinear interpolation between the cells. */
  interpolated?: GridMeasurement['interpolated'];
  /** The held-out rms of each operator. */
  heldOut?: { plain: number; bilinear: number; interpolated: number; corrected?: number };
}

export function scalarsOf(measured: Measurement): Scalars {
  const { subgridRms, representationRms } = measured;
  if (measured.source === 'cells')
    return {
      cell: { size: measured.section.cellSize, unit: 'km' },
      subgridRms,
      representationRms,
      stationOffsetRms: measured.stationOffsetRms,
    };
  const { scores, biasRms } = measured;
  return {
    cell: { size: measured.cellSize, unit: measured.spacing.unit },
    subgridRms,
    representationRms,
    biasRms: scores && biasRms,
    interpolated: measured.interpolated,
    heldOut: scores && {
      plain: scores.plain.rms,
      bilinear: scores.bilinear.rms,
      interpolated: scores.interpolated.rms,
      corrected: scores.corrected?.rms,
    },
  };
}

export function forecastValues({ transfer, smoother }: ForecastComparison): RawValues {
  const { errors } = transfer;
  return {
    'forecast.beta': smoother.beta,
    'forecast.betaError': smoother.betaError,
    'forecast.length': smoother.length,
    'forecast.gain': transfer.gain,
    'forecast.wavenumbers': smoother.wavenumbers,
    'forecast.transfer': transfer.response,
    'forecast.transferError': errors.response,
    'forecast.coherence': transfer.coherence,
    'forecast.representationVariance': transfer.representation,
    'forecast.representationVarianceError': errors.representation,
    'forecast.effectiveVariance': transfer.effective,
    'forecast.effectiveVarianceError': errors.effective,
  };
}

function gridValues(measured: GridMeasurement): RawValues {
  const { grid, cellSize, thinning, forecast, loss } = measured;
  const { subgridRms, representationRms, biasRms, interpolated, heldOut } = scalarsOf(measured);
  return {
    samples: grid.samples,
    cellSize,
    subgridRms,
    representationRms,
    biasRms,
    'interpolated.subgridRms': interpolated?.subgridRms,
    'interpolated.representationRms': interpolated?.representationRms,
    'interpolated.biasRms': interpolated?.biasRms,
    thinningDistance: thinning,
    'heldOut.plainRms': heldOut?.plain,
    'heldOut.bilinearRms': heldOut?.bilinear,
    'heldOut.interpolatedRms': heldOut?.interpolated,
    'heldOut.correctedRms': heldOut?.corrected,
    ...(forecast && forecastValues(forecast)),
    'spectrum.variance': loss?.variance,
    'spectrum.lostVariance': loss?.lostVariance,
  };
}

function cellValues(measured: CellMeasurement): RawValues {
  return {
    subgridRms: measured.subgridRms,
    subgridInterval: measured.subgridInterval,
    representationVariance: measured.representationVariance,
    representationRms: measured.representationRms,
    representationInterval: measured.representationInterval,
    stationOffsetRms: measured.stationOffsetRms,
    coverage: measured.coverage,
    count: measured.count,
    cells: measured.cells.length,
    samples: measured.samples,
    degreesOfFreedom: measured.degreesOfFreedom,
  };
}

export const valuesOf = (measured: Measurement) =>
  measured.source === 'cells' ? cellValues(measured) : gridValues(measured);
