/** The error covariance of a second observing system (Ménard & Deshaies-Jacques 2018, §4.3). */
import { stepOf } from '../../../data/observations/reader';
import type { Warning } from '../../../data/warning';
import { InputError } from '../../../language/input-error';
import { partOf } from '../../../numerics/progress';
import { dot } from '../../../numerics/vectors';
import type { Inventory } from '../../../observations/inventory';
import { NotPositiveDefinite } from '../../../science/cross-validation/precision';
import { estimateErrors, type SecondSystemErrors } from '../../../science/cross-validation/second-system';
import type { Statistics } from '../../../science/cross-validation/second-system-conditioning';
import { describePairs, type SitePairs } from '../../../science/cross-validation/second-system-pairs';
import type { RunContext } from '../../kind';
import type { SecondSystemSection } from '../schema/second-system';
import type { LoadedNetwork } from './network';
import { loadSecond, pairOverpasses, type Overpasses } from './overpasses';

export interface SecondSystem {
  section: SecondSystemSection;
  unit?: string;
  /** The stations' σ_o. */
  sigmaO: number;
  inventory: Inventory;
  /** Of reading its files. */
  warnings: Warning[];
  /** How many of its times have no stations. */
  alone: number;
  /** Absent if it shares no time with the stations. */
  estimated?: EstimatedSystem;
}

export interface EstimatedSystem {
  errors: SecondSystemErrors;
  /** The sites, and the rows of each. */
  names: string[];
  counts: number[];
  times: number;
  /** For a full R. */
  pairs?: SitePairs;
}

function estimateFrom(
  section: SecondSystemSection,
  { times, names, omb }: Overpasses,
  { progress }: RunContext,
): SecondSystemErrors {
  const meanSquare = dot(omb, omb) / omb.length;
  if (meanSquare === 0) {
    const fix = 'Check the columns for observation and background.';
    throw new InputError('secondSystem.data', 'O−B does not vary once its mean is removed.', fix);
  }
  const startVariance = section.sigma === undefined ? meanSquare : section.sigma ** 2;
  if (startVariance < 1e-8 * meanSquare || startVariance > 1e8 * meanSquare) {
    const cause = 'This start is more than 10,000 times smaller or larger than O−B.';
    throw new InputError('secondSystem.sigma', cause, 'Check its unit, or remove it.');
  }
  return estimateErrors(times, { ...section, size: names.length, startVariance }, partOf(progress, 0.3, 1));
}

function estimateSystem(
  section: SecondSystemSection,
  overpasses: Overpasses,
  context: RunContext,
): EstimatedSystem {
  const { names, times } = overpasses;
  const errors = estimateFrom(section, overpasses, context);
  const counts = names.map(() => 0);
  for (const { sites } of times) for (const site of sites) counts[site]++;
  return {
    errors,
    names,
    counts,
    times: times.length,
    pairs: errors.covariance && describePairs(errors.covariance, times),
  };
}

export async function estimateSecondSystem(
  section: SecondSystemSection,
  stations: LoadedNetwork,
  statistics: Statistics,
  context: RunContext,
): Promise<SecondSystem> {
  try {
    const second = await loadSecond(section, stations.unit, stepOf(context, 0, 0.1));
    const overpasses = pairOverpasses(
      section,
      [stations, second],
      statistics,
      partOf(context.progress, 0.1, 0.3),
    );
    const { unit, inventory, warnings } = second;
    const { length } = overpasses.times;
    const estimated = length > 0 ? estimateSystem(section, overpasses, context) : undefined;
    return {
      section,
      unit,
      sigmaO: Math.sqrt(statistics.varianceO),
      inventory,
      warnings,
      alone: second.network.times.length - length,
      estimated,
    };
  } catch (error) {
    if (!(error instanceof NotPositiveDefinite)) throw error;
    const cause = 'B + R is not positive definite with the second system.';
    throw new InputError('secondSystem.structure', cause, 'Use a simpler structure, or fewer iterations.');
  }
}
