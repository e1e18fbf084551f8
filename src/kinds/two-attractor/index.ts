import { partOf } from '../../numerics/progress';
import type { Kind } from '../kind';
import { compute } from './compute';
import { figuresOf } from './figures';
import { curves } from './figures/sweep';
import { tablesOf } from './figures/tables';
import { findingsOf } from './findings';
import { answerOf, summarise } from './findings/answer';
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
    const attractors = compute(experiment, partOf(progress, 0, detail ? 0.8 : 1));
    return {
      cases: [
        { values: valuesOf(attractors), scalars: scalarsOf(attractors), warnings: warningsOf(attractors) },
      ],
      detail: detail && {
        ...answerOf(attractors),
        findings: findingsOf(attractors),
        figures: figuresOf(attractors),
        tables: tablesOf(attractors),
      },
    };
  },
  curves,
  overlay: ['likelihood', 'forecast'],
  repeat: ['conversion'],
  summarise,
};

export default kind;
