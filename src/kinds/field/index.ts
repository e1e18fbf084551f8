import { InputError } from '../../language/input-error';
import { partOf } from '../../numerics/progress';
import { formatNumber } from '../../numerics/wording';
import type { Kind, PointResult, RunContext } from '../kind';
import { runCells } from './compute';
import { forecastPart, measureSpectrum, smootherExperiment, spectrumPart } from './compute/grid';
import { filterWidth } from './compute/grid/coarsening';
import { runStudy } from './compute/grid/errors';
import { complete, draft } from './draft';
import { exportStudy, offersOf } from './exports/layers';
import { figuresOf } from './figures/grid';
import { errorTable, findingsOf, outcomeOf } from './findings/grid';
import { curves, summarise } from './findings/sweep';
import { guide } from './guide';
import { asGridExperiment, check, schema, type Experiment, type GridExperiment } from './schema';
import { openGrid } from './schema/grid';

const SMOOTHER = {
  id: 'smoother',
  title: 'A smoother experiment with the measured spectrum',
  suffix: '.smoother.reperr.json',
};

async function runGrid(experiment: GridExperiment, context: RunContext): Promise<PointResult> {
  const { access, progress } = context;
  const { coarsen, forecast } = experiment;
  const study = await runStudy(experiment, { ...context, progress: partOf(progress, 0, 0.85) });
  const { grid, representationRms, subgridRms, scores } = study;
  const spectrum = await measureSpectrum(grid, partOf(progress, 0.85, 0.9));
  const parts = [
    forecast &&
      (await context.reuse(['forecast', experiment.data, forecast], async () => {
        // Opened again so that its files count among those that the kept work depends on.
        const fine = await openGrid(experiment.data, access);
        return forecastPart(forecast, fine, { ...context, progress: partOf(progress, 0.9, 1) });
      })),
    spectrum && spectrumPart(spectrum, grid, { ...coarsen, width: filterWidth(coarsen) }),
  ].filter((part) => part !== undefined);
  const outcome = parts.reduce(
    (all, part) => ({
      values: { ...all.values, ...part.values },
      warnings: [...all.warnings, ...part.warnings],
    }),
    outcomeOf(study),
  );
  const corrected = scores?.corrected
    ? [{ label: 'Corrected', value: scores.corrected.rms, unit: grid.unit }]
    : [];
  const detail = context.detail && {
    unit: grid.unit,
    headline: [
      {
        label: scores ? 'Representation rms' : 'Subgrid rms',
        value: representationRms ?? subgridRms,
        unit: grid.unit,
      },
      ...corrected,
    ],
    findings: [...findingsOf(study), ...parts.flatMap((part) => part.findings)],
    figures: [...(await figuresOf(study)), ...parts.flatMap((part) => part.figures)],
    tables: [errorTable(study), ...parts.flatMap((part) => part.tables)],
    exports: [...offersOf(study), ...(spectrum ? [SMOOTHER] : [])],
  };
  return { cases: [outcome], detail };
}

async function exportSmoother(
  { data, coarsen: { factor }, forecast }: GridExperiment,
  context: RunContext,
): Promise<string> {
  const grid = await openGrid(data, context.access);
  const spectrum = await measureSpectrum(grid, context.progress);
  if (!spectrum) {
    throw new InputError(
      'data',
      `No spectrum can be measured on rows of ${formatNumber(grid.columns)} points with these gaps.`,
      'Take a larger region.',
    );
  }
  const beta = forecast && (await forecastPart(forecast, grid, context)).values['forecast.beta'];
  return smootherExperiment(spectrum, grid, { factor, beta: typeof beta === 'number' ? beta : undefined });
}

const field: Kind<Experiment> = {
  schema,
  guide,
  check,
  run: (experiment, context) =>
    experiment.observations
      ? runCells(experiment.observations, context)
      : runGrid(asGridExperiment(experiment), context),
  async export(id, experiment, context) {
    const whole = asGridExperiment(experiment);
    return id === SMOOTHER.id
      ? exportSmoother(whole, context)
      : exportStudy(id, await runStudy(whole, context));
  },
  draft,
  complete,
  curves,
  summarise,
};

export default field;
