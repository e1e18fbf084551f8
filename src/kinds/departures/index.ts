import { InputError } from '../../language/input-error';
import { checkFilter } from '../../language/schema/filter';
import { unitOf } from '../../observations/inventory';
import type { Detail, Kind, SweepCurve } from '../kind';
import { completeFromData } from '../shared/observation-drafts';
import { draft } from './draft';
import { findingsOf, headlineOf } from './findings';
import { checkGroupBy } from './group-field';
import { groupFigures } from './group-figures';
import { guide } from './guide';
import { checkMatrix, exportMatrix } from './matrix';
import { outcomesOf } from './outcome';
import { fileTask } from './passes';
import { pictureFigures } from './picture-figures';
import { reportGroups, type Report } from './reports';
import { schema, type Experiment } from './schema';
import { shards } from './shards';
import { checkSpatial } from './spatial';
import { runStudy, type Study } from './study';
import { errorTableCsv, tablesOf } from './tables';

const ERROR_TABLE = { id: 'errors', title: 'Error table (CSV)', suffix: '.errors.csv' };

const curves: SweepCurve[] = [
  {
    id: 'swept-errors',
    title: 'Desroziers estimates',
    y: { label: 'Standard deviation' },
    inDataUnit: true,
    values: { 'desroziers.sigmaO': 'σ_o', 'desroziers.sigmaB': 'σ_b' },
  },
  {
    id: 'swept-fit',
    title: 'Hollingsworth-Lönnberg fit',
    y: { label: 'Variance' },
    values: { 'hollingsworthLonnberg.varianceO': 'σ_o²', 'hollingsworthLonnberg.varianceB': 'σ_b²' },
  },
  {
    id: 'swept-departures',
    title: 'Departures',
    y: { label: 'Departure' },
    inDataUnit: true,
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

async function detailOf(study: Study, reports: Report[] = []): Promise<Detail> {
  const views = reports.flatMap(({ view }) => view ?? []);
  const name = study.groups.length > 1 ? `: ${study.groups[study.selected].name}` : '';
  const named = <Item extends { title: string }>(item: Item) => ({ ...item, title: item.title + name });
  const { leading, trailing } = groupFigures(study);
  return {
    selected: study.selected,
    unit: unitOf(study.inventory),
    headline: headlineOf(study),
    findings: findingsOf(
      study,
      views.flatMap(({ findings }) => findings),
    ),
    figures: [
      ...leading,
      ...views.flatMap(({ figures }) => figures.map(named)),
      ...(await pictureFigures(study)),
      ...trailing,
    ],
    tables: [...tablesOf(study), ...views.flatMap(({ tables }) => tables.map(named))],
    exports: [ERROR_TABLE, ...reports.flatMap(({ exports = [] }) => exports)],
  };
}

const departures: Kind<Experiment> = {
  schema,
  guide,
  shards,
  tasks: [fileTask],
  check({ filter, groupBy, spatial, matrix }) {
    checkFilter(filter);
    checkGroupBy(groupBy, matrix?.across);
    if (spatial) checkSpatial(spatial);
    if (matrix) checkMatrix(matrix);
  },
  async run(experiment, context) {
    const study = await runStudy(experiment, context);
    const reports = reportGroups(study, context.detail !== undefined);
    const detail = context.detail && (await detailOf(study, reports.at(study.selected)));
    return { cases: outcomesOf(study, reports), detail };
  },
  async export(id, experiment, context) {
    const study = await runStudy(experiment, context);
    const offers =
      reportGroups(study, false)
        .at(study.selected)
        ?.flatMap(({ exports = [] }) => exports) ?? [];
    if (id === ERROR_TABLE.id) return errorTableCsv(study);
    const sums = study.related.matrix.get(study.groups.at(study.selected)?.key ?? '');
    if (sums && experiment.matrix && offers.some((offer) => offer.id === id))
      return exportMatrix(id, sums, experiment.matrix);
    throw new InputError('kind', `There is no export "${id}".`, 'Choose one that the result offers.');
  },
  draft,
  complete: completeFromData,
  curves,
};

export default departures;
