import type { Kind } from '../kind';
import { compute } from './compute';
import { figuresOf } from './figures';
import { curves, sweepFiguresOf } from './figures/sweep';
import { tablesOf, sweepTablesOf } from './figures/tables';
import { findingsOf } from './findings';
import { answerOf } from './findings/answer';
import { sweepAnswerOf } from './findings/sweep';
import { method } from './findings/method';
import { warningsOf } from './findings/warnings';
import { guide } from './guide';
import { schema, type Experiment } from './schema';
import { check } from './schema/check';
import { scalarsOf, valuesOf, type Scalars } from './values';

const kind: Kind<Experiment, Scalars> = {
  schema,
  guide,
  method,
  check,
  run(experiment, { progress, detail }) {
    const schemes = compute(experiment, progress);
    return {
      cases: [{ values: valuesOf(schemes), scalars: scalarsOf(schemes), warnings: warningsOf(schemes) }],
      detail: detail && {
        ...answerOf(schemes),
        findings: findingsOf(schemes),
        figures: figuresOf(schemes),
        tables: tablesOf(schemes),
      },
    };
  },
  curves,
  overlay: ['weights', 'spectral-weights', 'error-correlation', 'precision'],
  summarise: (cases, axes) => ({
    ...sweepAnswerOf(cases, axes),
    figures: sweepFiguresOf(cases, axes),
    tables: sweepTablesOf(cases, axes),
  }),
};

export default kind;
