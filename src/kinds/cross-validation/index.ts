import { stepOf } from '../../data/observations/reader';
import { partOf, type Progress } from '../../numerics/progress';
import type { Estimates } from '../../science/cross-validation/estimates';
import type { Detail, Kind } from '../kind';
import { completeFromData } from '../shared/observation-names';
import { compute, type Validation } from './compute';
import { covariancesByDistance } from './compute/distance';
import { exactTasks } from './compute/exact-analyser';
import { localTasks } from './compute/local-analyser';
import { draft } from './draft';
import { figuresOf } from './figures';
import { curves } from './figures/sweep';
import { tablesOf } from './figures/tables';
import { findingsOf } from './findings';
import { answerOf } from './findings/answer';
import { summarise } from './findings/sweep';
import { method } from './findings/method';
import { warningsOf } from './findings/warnings';
import { guide } from './guide';
import { check, schema, type Experiment } from './schema';
import { scalarsOf, valuesOf } from './values';

async function detailOf(validation: Validation, progress: Progress): Promise<Detail> {
  const byDistance = covariancesByDistance(validation, partOf(progress, 0, 0.5));
  return {
    ...answerOf(validation),
    unit: validation.unit,
    findings: findingsOf(validation),
    figures: await figuresOf(validation, byDistance, partOf(progress, 0.5, 1)),
    tables: tablesOf(validation, byDistance),
  };
}

const crossValidation: Kind<Experiment, Estimates> = {
  schema,
  guide,
  method,
  check,
  tasks: [...exactTasks, ...localTasks],
  async run(experiment, context) {
    const validation = await compute(experiment, stepOf(context, 0, 0.9));
    return {
      cases: [
        { values: valuesOf(validation), warnings: warningsOf(validation), scalars: scalarsOf(validation) },
      ],
      detail: context.detail && (await detailOf(validation, partOf(context.progress, 0.9, 1))),
    };
  },
  draft,
  source: ({ data, filter }) => ({ data, filter }),
  complete: completeFromData,
  curves,
  summarise,
};

export default crossValidation;
