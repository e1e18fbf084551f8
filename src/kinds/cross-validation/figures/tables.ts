import type { Table } from '../../../results/result';
import { ESTIMATES } from '../../../science/cross-validation/estimates';
import { observationRows, readTable } from '../../shared/what-was-read';
import type { Validation } from '../compute';
import type { ByDistance } from '../compute/distance';
import { ESTIMATE_LABELS } from '../findings/labels';
import { passiveTable } from './distance';
import { stagesOf } from './estimates';
import { siteTable } from './second-system';

function estimateTables(validation: Validation): Table[] {
  const stages = stagesOf(validation);
  const columns = (labels: string[]) => labels.map((label) => ({ label }));
  const estimates: Table = {
    id: 'estimates',
    title: 'Analysis error variance',
    caption: 'With 95% intervals at that γ and L.',
    columns: columns(['Estimate', 'Stations', ...stages.flatMap(([label]) => [label, 'Low', 'High'])]),
    rows: ESTIMATES.map((name, k) => [
      ESTIMATE_LABELS[name],
      k < 2 ? 'withheld' : 'used',
      ...stages.flatMap(([, stage]) => [
        stage.estimates.analysisVariance[name],
        ...(stage.intervals?.[name] ?? [null, null]),
      ]),
    ]),
  };
  const parameters: Table = {
    id: 'parameters',
    title: 'Error statistics',
    caption: validation.drift ? 'The iteration drifts, so no row is an optimum.' : undefined,
    columns: columns(['Step', 'L (km)', 'γ', 'σ_o²', 'σ_b²', 'χ²/N', 'var(O−A), withheld', 'var(O−A), used']),
    rows: [validation.start, ...validation.steps.map(({ best }) => best)].map(
      ({ correlation, ratio, estimates: e }, k) => [
        k === 0 ? stages[0][0] : `Iteration ${k - 1}`,
        ...[
          correlation.length,
          ratio,
          e.varianceO,
          e.varianceB,
          e.chiSquare,
          e.passiveVarOma,
          e.activeVarOma,
        ],
      ],
    ),
  };
  return [estimates, parameters];
}

export function tablesOf(validation: Validation, byDistance: ByDistance): Table[] {
  const { inventory, experiment, second } = validation;
  const { estimated, section, unit } = second ?? {};
  const sites =
    estimated && section?.structure !== 'single'
      ? [siteTable(estimated.errors, estimated.names, estimated.counts, unit)]
      : [];
  return [
    ...estimateTables(validation),
    passiveTable(validation, byDistance),
    ...sites,
    readTable(observationRows(inventory, experiment.data)),
    ...(second ? [readTable(observationRows(second.inventory, second.section.data), 'second system')] : []),
  ];
}
