import type { Kind } from '../kind';
import { compute } from './compute';
import { figuresOf } from './figures';
import { curves } from './figures/sweep';
import { tablesOf } from './figures/tables';
import { findingsOf, headlineOf } from './findings';
import { warningsOf } from './findings/warnings';
import { guide } from './guide';
import { schema, type Experiment } from './schema';
import { check } from './schema/check';
import { scalarsOf, valuesOf, sizeOf, type Scalars } from './values';

const kind: Kind<Experiment, Scalars> = {
  schema,
  guide,
  check,
  size: sizeOf,
  run(experiment, { progress, detail }) {
    const tuning = compute(experiment, progress);
    return {
      cases: [{ values: valuesOf(tuning), scalars: scalarsOf(tuning), warnings: warningsOf(tuning) }],
      detail: detail && {
        headline: headlineOf(tuning),
        findings: findingsOf(tuning),
        figures: figuresOf(tuning),
        tables: tablesOf(tuning),
      },
    };
  },
  curves,
  overlay: ['map'],
};

export default kind;
