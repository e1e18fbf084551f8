import { withoutNeedOfDepartures } from '../../observations/fullest-cycle';
import type { Detail, Kind } from '../kind';
import { completeFromData } from '../shared/observation-names';
import { compute, type LocalErrors, type Outcome } from './compute';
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
import { scalarsOf, valuesOf, type Scalars } from './values';

async function detailOf(outcome: Outcome, local: LocalErrors): Promise<Detail> {
  return {
    ...answerOf(outcome, local),
    unit: outcome.network.unit,
    findings: findingsOf(outcome, local),
    figures: await figuresOf(outcome, local),
    tables: tablesOf(outcome, local),
  };
}

const network: Kind<Experiment, Scalars> = {
  schema,
  guide,
  method,
  check,
  size: () => 400,
  async run(experiment, context) {
    const outcome = await compute(experiment, context);
    return {
      cases: [{ values: valuesOf(outcome), warnings: warningsOf(outcome), scalars: scalarsOf(outcome) }],
      detail: outcome.local && (await detailOf(outcome, outcome.local)),
    };
  },
  draft,
  source: ({ data, filter }) => withoutNeedOfDepartures({ data, filter }),
  complete: (path, written, access) => completeFromData(path, written, access, { placesOnly: true }),
  curves,
  summarise,
};

export default network;
