import type { Kind } from '../kind';
import { compute } from './compute';
import { tileTask } from './compute/grid/tile-job';
import { complete, draft } from './draft';
import { exportFile, offersOf } from './exports';
import { curves, figuresOf, tablesOf } from './figures';
import { answerOf, findingsOf, method, summarise, warningsOf } from './findings';
import { guide } from './guide';
import { asGridExperiment, check, schema, type Experiment } from './schema';
import { scalarsOf, valuesOf, type Scalars } from './values';

const field: Kind<Experiment, Scalars> = {
  schema,
  guide,
  method,
  check,
  async run(experiment, context) {
    const measured = await compute(experiment, context);
    return {
      cases: [{ values: valuesOf(measured), scalars: scalarsOf(measured), warnings: warningsOf(measured) }],
      detail: context.detail && {
        unit: measured.unit,
        ...answerOf(measured),
        findings: findingsOf(measured),
        figures: await figuresOf(measured),
        tables: tablesOf(measured),
        exports: offersOf(measured),
      },
    };
  },
  tasks: [tileTask],
  runsAlone: ({ observations }) => observations !== undefined,
  export: exportFile,
  draft,
  source(experiment) {
    if (!experiment.observations) return { grid: asGridExperiment(experiment).data };
    const { data, filter, window, of } = experiment.observations;
    return { data: { ...data, observedOnly: of === 'observation' }, filter, window };
  },
  complete,
  curves,
  summarise,
};

export default field;
