import type { Detail, Kind, RunContext } from '../kind';
import { completeFromData } from '../shared/observation-names';
import { answerOf } from './findings/answer';
import { commonUnit, liveGroups } from './findings/answer/standing';
import { compute, type Diagnosis } from './compute';
import { fileTask } from './compute/passes';
import { shards } from './compute/shards';
import { sourceOf } from './compute/source';
import { draft } from './draft';
import { contentOf, offersOf } from './exports';
import { figuresOf } from './figures';
import { curves } from './figures/sweep';
import { tablesOf } from './figures/tables';
import { findingsOf } from './findings';
import { warningsOf } from './findings/warnings';
import { guide } from './guide';
import { method } from './findings/method';
import { check, schema, type Experiment } from './schema';
import { scalarsOf, valuesOf, type Scalars } from './values';

async function detailOf(diagnosis: Diagnosis, context: RunContext): Promise<Detail> {
  return {
    selected: diagnosis.selected,
    unit: commonUnit(liveGroups(diagnosis)),
    ...(await answerOf(diagnosis, context)),
    findings: findingsOf(diagnosis),
    figures: await figuresOf(diagnosis),
    tables: tablesOf(diagnosis),
    exports: offersOf(diagnosis),
  };
}

const departures: Kind<Experiment, Scalars> = {
  schema,
  guide,
  method,
  check,
  shards,
  tasks: [fileTask],
  async run(experiment, context) {
    const diagnosis = await compute(experiment, context);
    const cases = warningsOf(diagnosis).map((warnings, i) => {
      const group = diagnosis.groups.at(i);
      const values = group ? valuesOf(group) : { count: 0, pairedCount: 0 };
      const name = group?.labels.length ? group.name : undefined;
      return { at: group?.at, name, values, warnings, scalars: scalarsOf(group) };
    });
    return { cases, detail: context.detail && (await detailOf(diagnosis, context)) };
  },
  export: async (id, experiment, context) => contentOf(id, await compute(experiment, context)),
  draft,
  source: sourceOf,
  complete: completeFromData,
  curves,
};

export default departures;
