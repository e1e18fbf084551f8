import type { Kind } from '../kind';
import { compute } from './compute';
import { figuresOf } from './figures';
import { curves } from './figures/sweep';
import { tablesOf } from './figures/tables';
import { findingsOf, headlineOf } from './findings';
import { sweepFindingsOf } from './findings/sweep';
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
    const smoothing = compute(experiment, progress);
    return {
      cases: [
        { values: valuesOf(smoothing), scalars: scalarsOf(smoothing), warnings: warningsOf(smoothing) },
      ],
      detail: detail && {
        headline: headlineOf(smoothing),
        findings: findingsOf(smoothing),
        figures: figuresOf(smoothing),
        tables: tablesOf(smoothing),
      },
    };
  },
  curves,
  overlay: ['covariance', 'kernel', 'states', 'mean-innovation'],
  repeat: ['representation'],
  summarise: (cases, axes) => ({ findings: sweepFindingsOf(cases, axes) }),
};

export default kind;
