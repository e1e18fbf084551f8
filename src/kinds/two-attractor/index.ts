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
import { scalarsOf, valuesOf, type Scalars } from './values';

const kind: Kind<Experiment, Scalars> = {
  schema,
  guide,
  check,
  run(experiment, { progress, detail }) {
    const attractors = compute(experiment, progress);
    return {
      cases: [
        { values: valuesOf(attractors), scalars: scalarsOf(attractors), warnings: warningsOf(attractors) },
      ],
      detail: detail && {
        headline: headlineOf(attractors),
        findings: findingsOf(attractors),
        figures: figuresOf(attractors),
        tables: tablesOf(attractors),
      },
    };
  },
  curves,
  overlay: ['likelihood', 'forecast'],
  repeat: ['conversion'],
};

export default kind;
