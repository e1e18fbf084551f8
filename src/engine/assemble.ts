/** Puts the points of a run together as one result: the sweep as a whole, then the selected case. */
import type { Figure, LinesFigure } from '../figures/figure';
import { finishFigure } from '../figures/finish';
import { tellingFigures } from '../figures/silence';
import { toSample } from '../figures/thin';
import type { Detail, Summary } from '../kinds/kind';
import { caseLabel } from '../kinds/shared/case-label';
import { RESULT_VERSION, type Answer, type Case, type Table, type View } from '../results/result';
import { withChosenFigures } from './figures';
import type { Plan } from './plan';
import type { Outcome } from './request';
import { arrangeFigures } from './sweep/arrange';
import { inUnit, sweepFigures } from './sweep/curves';
import { overlayFigures } from './sweep/overlay';
import type { Selection } from './sweep/selection';
import { caseTable } from './sweep/table';

export interface FinishedPoint {
  cases: Case[];
  /** For each case. */
  scalars: unknown[];
  detail?: Detail;
}

function finishTable(table: Table): Table {
  const rows = table.rows.map((row) => row.map((cell) => (typeof cell === 'number' ? toSample(cell) : cell)));
  return { ...table, rows };
}

const NOTHING: Detail = { findings: [], figures: [], tables: [], headline: [] };

/** A point numbers its own cases from 0; the result numbers them all. */
function renumber(figure: Figure, first: number): Figure {
  const shift = (cases?: number[]) => cases?.map((index) => index + first);
  switch (figure.type) {
    case 'lines':
      return {
        ...figure,
        series: figure.series.map((series) => ({ ...series, cases: shift(series.cases) })),
      };
    case 'bars':
      return { ...figure, cases: shift(figure.cases) };
    case 'heatmap':
      return { ...figure, cases: figure.cases?.map((row) => shift(row) ?? []) };
    default:
      return figure;
  }
}

const titled = <T extends { title: string }>(item: T, label: string): T =>
  label ? { ...item, title: `${item.title} (${label})` } : item;

function detailView(
  { kind, points, axes }: Plan,
  finished: FinishedPoint[],
  selection: Selection,
  first: number,
): View {
  const label = (index: number) => (points.length > 1 ? caseLabel(points[index].at, axes) : '');
  const own = label(selection.point);
  const { findings, figures, tables } = finished[selection.point].detail ?? NOTHING;
  const drawn = (figure: Figure): Figure[] => {
    const all = finished.flatMap(({ detail }, index) =>
      (detail?.figures ?? []).filter(({ id }) => id === figure.id).map((each) => ({ each, index })),
    );
    if (
      selection.overlaid &&
      kind.overlay?.includes(figure.id) &&
      figure.type === 'lines' &&
      all.length > 1
    ) {
      return [
        overlayFigures(
          all.map(({ each }) => each as LinesFigure),
          all.map(({ index }) => label(index)),
        ),
      ];
    }
    if (selection.overlaid && kind.repeat?.includes(figure.id)) {
      return all.map(({ each, index }) => ({ ...titled(each, label(index)), id: `${each.id}:${index + 1}` }));
    }
    return [titled(renumber(figure, first), own)];
  };
  return {
    findings: findings.map((each, i) =>
      own && i === 0 ? { ...each, text: `For ${own}: ${each.text}` } : each,
    ),
    figures: figures.flatMap(drawn),
    tables: tables.map((table) => ({
      ...titled(table, own),
      cases: table.cases?.map((index) => index + first),
    })),
  };
}

const subjectOf = ({ figures }: View, first?: string[]) =>
  arrangeFigures(figures, first).find(({ minor }) => !minor)?.id;

function sweepView({ kind, points, axes }: Plan, finished: FinishedPoint[], selected: number): Summary {
  if (points.length === 1) return NOTHING;
  const swept = finished.flatMap(({ cases, scalars }, i) =>
    cases.map(({ at }, k) => ({ at, scalars: scalars[k], experiment: points[i].experiment })),
  );
  const sweep = { cases: swept, axes, selected };
  // Only the points that are shown tell their unit, and a sweep of what is read may mix several.
  const mixed = axes.some(({ path }) => /\b(data|filter)\b/.test(path));
  const unit = mixed ? undefined : finished.find(({ detail }) => detail)?.detail?.unit;
  const all = kind.curves.map((curve) => inUnit(curve, unit));
  const {
    answer,
    first,
    headline = [],
    findings = [],
    figures = [],
    tables = [],
  } = kind.summarise?.(swept, axes, unit) ?? {};
  const curves = all.filter((curve) => !figures.some(({ id }) => id === curve.id));
  return {
    answer,
    first,
    headline,
    findings,
    figures: [...figures, ...sweepFigures(curves, sweep)],
    tables: [...tables, caseTable(all, sweep)],
  };
}

/** Cases under their names: the group's, then the point's. */
function namedCases({ points, axes }: Plan, finished: FinishedPoint[]): Case[] {
  return finished.flatMap(({ cases }, i) => {
    const point = points.length > 1 ? caseLabel(points[i].at, axes) : '';
    return cases.map((each) => ({
      ...each,
      name: [each.name, point].filter(Boolean).join(', ') || undefined,
    }));
  });
}

/** A point's own answer, as that of a result which may hold other points. */
function pointAnswer({ text, groups, ...rest }: Answer, label: string, first: number): Answer {
  const lines = groups?.lines.map((line) => ({ ...line, case: line.case + first })) ?? [];
  return { ...rest, text: label ? `For ${label}: ${text}` : text, groups: groups && { ...groups, lines } };
}

export function assemble(plan: Plan, finished: FinishedPoint[], selection: Selection, name: string): Outcome {
  const cases = namedCases(plan, finished);
  const first = finished.slice(0, selection.point).reduce((count, point) => count + point.cases.length, 0);
  const own = finished[selection.point].detail ?? NOTHING;
  const { answer, headline, selected: inPoint = 0, exports = [] } = own;
  const selected = first + inPoint;
  const whole = sweepView(plan, finished, selected);
  const detail = detailView(plan, finished, selection, first);
  // A few cases say more overlaid than as curves of a few points.
  const figures = selection.overlaid
    ? [...detail.figures, ...whole.figures]
    : [...whole.figures, ...detail.figures];
  const label = plan.points.length > 1 ? caseLabel(plan.points[selection.point].at, plan.axes) : '';
  const { title } = plan.document.value;
  const all = arrangeFigures(figures, whole.first ?? own.first).map(finishFigure);
  const result = {
    version: RESULT_VERSION,
    kind: plan.kindName,
    title: typeof title === 'string' && title !== '' ? title : name,
    cases,
    selected,
    answer: whole.answer ?? (answer && pointAnswer(answer, label, first)),
    headline: (whole.answer ? whole.headline : headline).filter(({ value }) => Number.isFinite(value)),
    method: plan.kind.method,
    exports,
    // The sweep's answer takes the place of the point's, which then opens the point's findings.
    findings: [
      ...whole.findings,
      ...(whole.answer && answer
        ? [{ text: `For ${label}: ${answer.text}`, tone: answer.tone }, ...own.findings]
        : detail.findings),
    ],
    figures: tellingFigures(all, {
      detail: subjectOf(detail, own.first),
      sweep: subjectOf(whole, whole.first),
    }),
    tables: [...whole.tables, ...detail.tables].map(finishTable),
  };
  return withChosenFigures(plan, result, all);
}
