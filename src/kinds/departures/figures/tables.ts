/** The tables across groups, and the error table as CSV. */
import { squaredUnit } from '../../../numerics/units';
import { mixesUnits } from '../../../observations/mixture';
import { toCsv } from '../../../results/csv';
import type { Cell, Table } from '../../../results/result';
import { rootOf, sigmaOf } from '../../../science/departures/statistics';
import { observationRows, readTable } from '../../shared/what-was-read';
import { verdictOf } from '../findings/answer/several';
import { commonUnit, liveGroups } from '../findings/answer/standing';
import type { Diagnosis, Group } from '../compute';
import { FEWEST_TO_JUDGE } from '../compute/conditions';
import { CONDITION } from '../findings/estimates';
import { ADVICE_COLUMNS, adviceCells, verdictTable } from './advice';
import { ofSelected } from './common';
import { conditioningTable } from './matrix';
import { fitTable } from './spatial';
import { splitTable } from './split';

/** Its heading, its name in CSV, its value, and whether it has the departures' unit. */
type Column = [label: string, name: string, of: (group: Group) => number | undefined, hasUnit?: boolean];

const sigma = (group: Group, error: 'O' | 'B' | 'A') => rootOf(group.desroziers?.[`variance${error}`]);

const ERROR_COLUMNS: Column[] = [
  ['Used', 'count', (g) => g.counts.used],
  ['Bias', 'meanOmb', (g) => g.omb?.mean, true],
  ['rms O−B', 'rmsOmb', (g) => g.omb?.rms, true],
  ['σ_o', 'sigmaO', (g) => sigma(g, 'O')?.value, true],
  ['95% from', 'sigmaOLow', (g) => sigma(g, 'O')?.interval?.[0], true],
  ['to', 'sigmaOHigh', (g) => sigma(g, 'O')?.interval?.[1], true],
  ['Assigned σ_o', 'assignedSigmaO', (g) => g.assignedO, true],
  ['Diagnosed ÷ assigned', 'factor', (g) => g.factor?.value],
  ['σ_o by spatial fit', 'fittedSigmaO', (g) => sigmaOf(g.fittedO?.value), true],
  ['True σ_o', 'trueSigmaO', (g) => sigmaOf(g.truth.varianceO), true],
  ['Instrument', 'instrumentSigma', (g) => g.instrument, true],
  ['Representation', 'representationSigma', (g) => sigmaOf(g.representation?.value), true],
];

const BACKGROUND_COLUMNS: Column[] = (['B', 'A'] as const).flatMap((error): Column[] => {
  const symbol = `σ_${error.toLowerCase()}`;
  return [
    [symbol, `sigma${error}`, (g) => sigma(g, error)?.value, true],
    ['95% from', `sigma${error}Low`, (g) => sigma(g, error)?.interval?.[0], true],
    ['to', `sigma${error}High`, (g) => sigma(g, error)?.interval?.[1], true],
    [`Assigned ${symbol}`, `assignedSigma${error}`, (g) => (error === 'B' ? g.assignedB : undefined), true],
    [`True ${symbol}`, `trueSigma${error}`, (g) => sigmaOf(g.truth[`variance${error}`]), true],
  ];
});

const FACTOR_B: Column = ['Diagnosed ÷ assigned', 'factorB', (g) => g.factorB?.value];

const CONSISTENCY_COLUMNS: Column[] = [
  ['rms O−A', 'rmsOma', (g) => g.oma?.rms, true],
  ['Consistency ratio', 'consistencyRatio', (g) => g.consistency],
  ['J_o', 'jo', (g) => g.cost?.jo],
  ['s_o²', 'desroziersIvanov', (g) => g.cost?.ivanov],
  ['DFS', 'dfs', (g) => g.cost?.dfs],
  ['DFS, rescaled', 'dfsRescaled', (g) => g.cost?.dfsRescaled],
];

const COUNT_COLUMNS: Column[] = [
  ['Used', 'count', (g) => g.counts.used],
  ['With O−A', 'pairedCount', (g) => g.pairedCount],
  ['Passive', 'passive', (g) => g.counts.passive],
  ['Rejected', 'rejected', (g) => g.counts.rejected],
  ['Missing', 'missing', (g) => g.counts.missing],
  ['Huge error', 'hugeError', (g) => g.counts.hugeError],
  ['Duplicate', 'duplicate', (g) => g.counts.duplicate],
  ['Sparse station', 'sparseStation', (g) => g.counts.sparseStation || undefined],
];

const present = (columns: Column[], groups: Group[]) =>
  columns.filter(([, , of]) => groups.some((group) => of(group) !== undefined));

/** Labels are names, which must not be rounded or given separators. */
const labelsOf = ({ at }: Group): Cell[] =>
  Object.values(at).map((label) =>
    typeof label === 'string' || label === null ? label : JSON.stringify(label),
  );

/** A group that pools several units has counts, but no statistic that means anything. */
const cellsOf = (group: Group, columns: Column[]) =>
  columns.map(([, name, of]) =>
    mixesUnits(group.mixture) && !COUNT_COLUMNS.some(([, count]) => count === name)
      ? null
      : (of(group) ?? null),
  );

const rowsOf = (groups: Group[], columns: Column[]) =>
  groups.map((group) => [...labelsOf(group), ...cellsOf(group, columns)]);

/** What a reader looks for comes first. The CSV keeps its own order, on which scripts rely. */
const KEY_COLUMNS = ['factor', 'sigmaO', 'sigmaOLow', 'sigmaOHigh', 'assignedSigmaO'];
const keyFirst = (columns: Column[]) => [
  ...KEY_COLUMNS.flatMap((key) => columns.filter(([, name]) => name === key)),
  ...columns.filter(([, name]) => !KEY_COLUMNS.includes(name)),
];

type TextColumn = [label: string, of: (group: Group) => string];

function groupTables(diagnosis: Diagnosis): Table[] {
  const { groups, roles } = diagnosis;
  const live = liveGroups(diagnosis);
  const unit = commonUnit(live);
  const table = (id: string, title: string, all: Column[], caption?: string): Table[] => {
    const shown = id === 'counts' ? groups : live;
    const columns = present(all, shown);
    if (columns.length === 0) return [];
    const mixed = !unit && live.some((group) => group.unit) && columns.some(([, , , hasUnit]) => hasUnit);
    const texts: (TextColumn | false)[] = [
      roles.length > 0 && ['Group', ({ name }) => name],
      id === 'errors' && ['Verdict', (group) => verdictOf(group).verdict],
      mixed && ['Unit', (group) => group.unit ?? ''],
    ];
    const leading = texts.filter((each) => each !== false);
    return [
      {
        id,
        title,
        caption,
        columns: [
          ...leading.map(([label]) => ({ label })),
          ...columns.map(([label, , , hasUnit]) => ({ label, unit: hasUnit ? unit : undefined })),
        ],
        rows: shown.map((group) => [...leading.map(([, of]) => of(group)), ...cellsOf(group, columns)]),
        cases: [...groups.keys()].filter((i) => shown === groups || groups[i].counts.used > 0),
      },
    ];
  };
  const few = groups.some(({ desroziers, pairedCount }) => desroziers && pairedCount < FEWEST_TO_JUDGE);
  const diagnosed = (what: string) =>
    groups.some(({ desroziers }) => desroziers)
      ? `${what} diagnosed, ${CONDITION}.${few ? ` Under ${FEWEST_TO_JUDGE} rows are too few to conclude anything.` : ''}`
      : undefined;
  return [
    ...table(
      'errors',
      'Observation error',
      keyFirst(ERROR_COLUMNS),
      diagnosed('σ_o and what follows from it are'),
    ),
    ...table(
      'background',
      'Background and analysis error',
      [FACTOR_B, ...BACKGROUND_COLUMNS],
      diagnosed('σ_b and σ_a are'),
    ),
    ...table(
      'consistency',
      'Consistency and information',
      CONSISTENCY_COLUMNS,
      'The consistency ratio and the Desroziers-Ivanov coefficient s_o² are 1 if the assigned errors are right, but can be 1 though they are not. ' +
        'DFS holds if the assigned R is right, and the rescaled DFS if it is right but for a factor.',
    ),
    ...table('counts', 'Rows by reason', COUNT_COLUMNS),
  ];
}

export function tablesOf(diagnosis: Diagnosis): Table[] {
  const { spatial, matrix, unit: own } = diagnosis.groups.at(diagnosis.selected) ?? {};
  const unit = squaredUnit(own);
  const tables = [
    spatial && splitTable(spatial, unit),
    spatial?.fit && fitTable(spatial, unit),
    matrix && conditioningTable(matrix, unit),
  ];
  return [
    ...groupTables(diagnosis).toSpliced(1, 0, ...verdictTable(diagnosis)),
    ...tables.flatMap((table) => (table ? ofSelected(table, diagnosis) : [])),
    readTable(observationRows(diagnosis.inventory, diagnosis.experiment.data)),
  ];
}

/** Every column, even if it is empty, so that scripts can rely on them. */
export function errorTableCsv({ groups, roles }: Diagnosis): string {
  const background = BACKGROUND_COLUMNS.filter(([, name]) => name !== 'assignedSigmaA');
  const columns = [
    ...ERROR_COLUMNS,
    ...background,
    ...CONSISTENCY_COLUMNS,
    ...COUNT_COLUMNS.slice(1, -1),
    FACTOR_B,
  ];
  const rows = rowsOf(groups, columns).map((row, i) => [...row, ...adviceCells(groups[i])]);
  return toCsv([[...roles, ...columns.map(([, name]) => name), ...ADVICE_COLUMNS], ...rows]);
}
