/** The error covariance of a second observing system (Ménard & Deshaies-Jacques 2018, §4.3). */
import { stepOf } from '../../../data/observations/reader';
import type { Warning } from '../../../data/warning';
import { InputError } from '../../../language/input-error';
import { partOf } from '../../../numerics/progress';
import { dot } from '../../../numerics/vectors';
import type { Inventory } from '../../../observations/inventory';
import { WIDENING } from '../../../science/cross-validation/local/check';
import { NotPositiveDefinite } from '../../../science/cross-validation/precision';
import {
  differenceBetween,
  estimateErrors,
  type SecondSystemErrors,
} from '../../../science/cross-validation/second-system';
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
  /** If it took only so many stations at a time: the share by which R changes with half of them. */
  local?: { stations: number; change: number };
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
  return estimateErrors(times, { ...section, size: names.length, startVariance }, progress);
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

const STATIONS_A_ROW = 32;

/** Rows far apart each need stations of their own, up to as many as the check of the local analyses takes. */
function stationsFor({ network }: LoadedNetwork, neighbours: number): number {
  const rows = network.times.reduce((most, { sites }) => Math.max(most, sites.length), 0);
  return Math.max(neighbours, Math.min(WIDENING * neighbours, STATIONS_A_ROW * rows));
}

export async function estimateSecondSystem(
  section: SecondSystemSection,
  stations: LoadedNetwork & { local?: { neighbours: number } },
  statistics: Statistics,
  context: RunContext,
): Promise<SecondSystem> {
  try {
    const second = await loadSecond(section, stations.unit, stepOf(context, 0, 0.1));
    const estimateWith = (most: number, step: RunContext) => {
      const overpasses = pairOverpasses(
        section,
        [stations, second],
        statistics,
        most,
        partOf(step.progress, 0, 0.5),
      );
      if (overpasses.times.length === 0) return undefined;
      return { partial: overpasses.partial, ...estimateSystem(section, overpasses, stepOf(step, 0.5, 1)) };
    };
    const most = stations.local ? stationsFor(second, stations.local.neighbours) : Infinity;
    const split = stations.local ? 0.7 : 1;
    const estimated = estimateWith(most, stepOf(context, 0.1, split));
    const halved = estimated?.partial && estimateWith(most >> 1, stepOf(context, split, 1));
    if (halved)
      estimated.local = { stations: most, change: differenceBetween(estimated.errors, halved.errors) };
    const { unit, inventory, warnings } = second;
    return {
      section,
      unit,
      sigmaO: Math.sqrt(statistics.varianceO),
      inventory,
      warnings,
      alone: second.network.times.length - (estimated?.times ?? 0),
      estimated,
    };
  } catch (error) {
    if (!(error instanceof NotPositiveDefinite)) throw error;
    const cause = 'B + R is not positive definite with the second system.';
    throw new InputError('secondSystem.structure', cause, 'Use a simpler structure, or fewer iterations.');
  }
}
