import type { Detail, Kind } from '../kind';
import { compute, type Tuning } from './compute';
import { figuresOf } from './figures';
import { curves } from './figures/sweep';
import { tablesOf } from './figures/tables';
import { findingsOf } from './findings';
import { answerOf, subjectsOf } from './findings/answer';
import { method } from './findings/method';
import { summarise } from './findings/sweep';
import { warningsOf } from './findings/warnings';
import { guide } from './guide';
import { schema, type Experiment } from './schema';
import { check } from './schema/check';
import { scalarsOf, valuesOf, sizeOf, type Scalars } from './values';

function detailOf(tuning: Tuning): Detail {
  const subjects = subjectsOf(tuning);
  return {
    ...answerOf(subjects),
    findings: findingsOf(tuning, subjects),
    figures: figuresOf(tuning),
    tables: tablesOf(tuning),
  };
}

const kind: Kind<Experiment, Scalars> = {
  schema,
  guide,
  method,
  check,
  size: sizeOf,
  run(experiment, { progress, detail }) {
    const tuning = compute(experiment, progress);
    return {
      cases: [{ values: valuesOf(tuning), scalars: scalarsOf(tuning), warnings: warningsOf(tuning) }],
      detail: detail && detailOf(tuning),
    };
  },
  curves,
  overlay: ['map'],
  summarise,
};

export default kind;
