/** The error covariance of a second observing system (Ménard & Deshaies-Jacques 2018, §4.3). */
import { InputError } from '../../../language/input-error';
import { toRows } from '../../../numerics/matrix';
import { partOf } from '../../../numerics/progress';
import { dot } from '../../../numerics/vectors';
import { formatCount } from '../../../numerics/wording';
import type { View } from '../../../results/result';
import type { Network } from '../../../science/cross-validation/network';
import { NotPositiveDefinite } from '../../../science/cross-validation/precision';
import { estimateErrors, type Estimate } from '../../../science/cross-validation/second-system';
import type { Statistics } from '../../../science/cross-validation/second-system-conditioning';
import type { RawCase, RunContext } from '../../kind';
import type { Section } from './field';
import { describePairs, type Pairs } from './pairs';
import { loadSecond, prepare, type Prepared } from './prepare';
import { convergenceFigure, distanceFigures, findingOf, matrixFigure, siteTable } from './view';

export { secondSystemField } from './field';

type Report = RawCase & View;

const FEWEST_ROWS = 20;
const ROWS_FOR_EACH_SITE = 3;

function warningsOf(
  { structure }: Section,
  { converged, changes }: Estimate,
  counts: number[],
  pairs?: Pairs,
): string[] {
  const needed = Math.max(FEWEST_ROWS, pairs ? ROWS_FOR_EACH_SITE * counts.length : 0);
  const sparse = structure === 'single' ? 0 : counts.filter((count) => count < needed).length;
  return [
    !converged &&
      `R has not converged after ${formatCount(changes.length, 'iteration')}. Raise secondSystem.iterations; if that fails, R is tending to a singular matrix, and needs a simpler structure or a smaller σ_b.`,
    sparse > 0 &&
      `The times are too few for a ${structure} R, with fewer than ${needed} rows at ${formatCount(sparse, 'site')}. Add times, or use a simpler structure.`,
    pairs?.unseen &&
      `Never reporting together, so that the data do not fix their covariance: ${formatCount(pairs.unseen, 'pair')} of sites.`,
  ].filter((warning) => typeof warning === 'string');
}

function estimateFrom(section: Section, { times, names, omb }: Prepared, { progress }: RunContext): Estimate {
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

function report(
  section: Section,
  prepared: Prepared,
  estimate: Estimate,
  { sigmaO, unit }: { sigmaO: number; unit?: string },
): Report {
  const { names, times, omb } = prepared;
  const { covariance, sigmas, changes } = estimate;
  const pairs = covariance && describePairs(covariance, prepared);
  const counts = names.map(() => 0);
  for (const { sites } of times) for (const site of sites) counts[site]++;
  const bySite = section.structure !== 'single';
  return {
    values: {
      'secondSystem.count': omb.length,
      'secondSystem.times': times.length,
      'secondSystem.sites': names.length,
      'secondSystem.sigma': sigmas[changes.length],
      'secondSystem.variances': bySite ? estimate.variances : undefined,
      'secondSystem.covariance': covariance && toRows(covariance),
      'secondSystem.correlation': pairs && toRows(pairs.correlation),
      'secondSystem.converged': Number(estimate.converged),
      'secondSystem.iterations.sigma': sigmas,
      'secondSystem.iterations.change': changes,
    },
    warnings: warningsOf(section, estimate, counts, pairs),
    findings: [findingOf(estimate, sigmaO, pairs)],
    figures: [
      convergenceFigure(estimate, sigmaO, unit),
      ...(covariance && pairs ? [matrixFigure(covariance, pairs, names), ...distanceFigures(pairs)] : []),
    ],
    tables: bySite ? [siteTable(estimate, names, counts, unit)] : [],
  };
}

async function study(
  section: Section,
  network: Network,
  statistics: Statistics,
  context: RunContext,
): Promise<Report> {
  const { access, progress } = context;
  const {
    network: second,
    unit,
    warnings,
  } = await loadSecond(section, { access, progress: partOf(progress, 0, 0.1) });
  const prepared = prepare(section, [network, second], statistics, partOf(progress, 0.1, 0.3));
  if (prepared.times.length === 0) {
    warnings.push(
      'It shares no time with the stations, so its R is left out. Give both the time of the analysis.',
    );
    return { values: {}, warnings, findings: [], figures: [], tables: [] };
  }
  const alone = second.times.length - prepared.times.length;
  if (alone > 0) warnings.push(`Left out for having no stations: ${formatCount(alone, 'time')}.`);
  const estimate = estimateFrom(section, prepared, context);
  const result = report(section, prepared, estimate, { sigmaO: Math.sqrt(statistics.varianceO), unit });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

export async function studySecondSystem(...inputs: Parameters<typeof study>): Promise<Report> {
  try {
    const result = await study(...inputs);
    return { ...result, warnings: result.warnings.map((warning) => `Second system: ${warning}`) };
  } catch (error) {
    if (!(error instanceof NotPositiveDefinite)) throw error;
    const cause = 'B + R is not positive definite with the second system.';
    throw new InputError('secondSystem.structure', cause, 'Use a simpler structure, or fewer iterations.');
  }
}
