/** The `spatial` part of `departures`: add each analysis time of a group to its sums, then report. */
import type { View } from '../../../results/result';
import type { RawCase } from '../../kind';
import type { SpatialOptions } from './field';
import { spatialValues, spatialWarnings } from './outcome';
import { studySpatial } from './study';
import type { SpatialSums } from './sums';
import { spatialView } from './view';

export { checkSpatial, spatialField, type SpatialOptions } from './field';
export { addSpatial, emptySpatial, mergeSpatial, type SpatialSums } from './sums';

/** `removeMean` removes the group's mean; stations' means must be gone before rows are added. */
export function reportSpatial(
  sums: SpatialSums,
  options: SpatialOptions,
  { removeMean, detail, unit }: { removeMean: boolean; detail?: boolean; unit?: string },
): RawCase & { view?: View } {
  const study = studySpatial(sums, options, removeMean);
  return {
    values: spatialValues(study),
    warnings: spatialWarnings(study, sums.unplaced),
    view: detail ? spatialView(study, unit) : undefined,
  };
}
