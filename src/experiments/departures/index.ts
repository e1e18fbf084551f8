import { InputError } from '../input-error';
import type { Detail, Kind, SweepCurve } from '../kind';
import { completeFromData } from '../observations/assist';
import { checkFilter } from '../observations/filter-field';
import { draft } from './draft';
import { findingsOf, headlineOf } from './findings';
import { checkGroupBy } from './group-field';
import { groupFigures } from './group-figures';
import { outcomesOf } from './outcome';
import { pictureFigures } from './picture-figures';
import { schema, type Experiment } from './schema';
import { runStudy, type Study } from './study';
import { errorTableCsv, tablesOf } from './tables';

const ERROR_TABLE = { id: 'errors', title: 'Error table (CSV)', suffix: '.errors.csv' };

const curves: SweepCurve[] = [
  {
    id: 'swept-errors',
    title: 'Desroziers estimates',
    y: { label: 'Standard deviation' },
    values: { 'desroziers.sigmaO': 'σ_o', 'desroziers.sigmaB': 'σ_b' },
  },
  {
    id: 'swept-departures',
    title: 'Departures',
    y: { label: 'Departure' },
    values: { rmsOmb: 'rms O−B', meanOmb: 'Mean O−B' },
  },
  {
    id: 'swept-representation',
    title: 'Representation error',
    y: { label: 'Variance' },
    values: { 'representation.variance': 'σ_o² − σ_i²' },
  },
  { id: 'swept-count', title: 'Rows used', y: { label: 'Rows', integer: true }, values: { count: 'Used' } },
];

function detailOf(study: Study): Detail {
  const { leading, trailing } = groupFigures(study);
  return {
    outcome: study.selected,
    headline: headlineOf(study),
    findings: findingsOf(study, []),
    figures: [...leading, ...pictureFigures(study), ...trailing],
    tables: tablesOf(study),
    exports: [ERROR_TABLE],
  };
}

const departures: Kind<Experiment> = {
  schema,
  check({ filter, groupBy }) {
    checkFilter(filter);
    checkGroupBy(groupBy);
  },
  async run(experiment, context) {
    const study = await runStudy(experiment, context);
    return { outcomes: outcomesOf(study), detail: context.detail && detailOf(study) };
  },
  async export(id, experiment, context) {
    const study = await runStudy(experiment, context);
    if (id === ERROR_TABLE.id) return errorTableCsv(study);
    throw new InputError('kind', `There is no export "${id}".`, 'Choose one that the result offers.');
  },
  draft,
  complete: completeFromData,
  curves,
};

export default departures;
