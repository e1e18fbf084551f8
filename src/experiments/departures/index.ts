import type { Kind } from '../kind';
import { completeFromData } from '../observations/assist';
import { checkFilter } from '../observations/filter-field';
import { checkGroupBy } from './group-field';
import { outcomesOf } from './outcome';
import { schema, type Experiment } from './schema';
import { runStudy } from './study';
import { tablesOf } from './tables';

const departures: Kind<Experiment> = {
  schema,
  check({ filter, groupBy }) {
    checkFilter(filter);
    checkGroupBy(groupBy);
  },
  async run(experiment, context) {
    const study = await runStudy(experiment, context);
    const detail = context.detail && { headline: [], findings: [], figures: [], tables: tablesOf(study), outcome: study.selected };
    return { outcomes: outcomesOf(study), detail };
  },
  complete: completeFromData,
  curves: [],
};

export default departures;
