/** Figures of a kind's scalar values against whatever is swept. */
import { groups } from 'd3-array';
import type { Axis as FigureAxis, Figure, LinesFigure, Marker, Series } from '../../figures/figure';
import type { SweepCurve, SweepLine, SweptCase } from '../../kinds/kind';
import { caseLabel, fieldName } from '../../kinds/shared/case-label';
import { RIVAL } from '../../kinds/shared/drawing';
import { familiesAlong, leastOf, mainAxis, scalarOf, type Family } from '../../kinds/shared/families';
import { formatQuantity, squaredUnit } from '../../numerics/units';
import type { PlannedAxis } from './axes';
import { DASHES, haveOwnColours } from './overlay';

const MOST_FAMILIES = 6;
const MOST_SERIES = 8;
const MOST_BARS = 40;

export interface Sweep {
  cases: SweptCase[];
  axes: PlannedAxis[];
  selected: number;
}

export function inUnit(curve: SweepCurve, unit?: string): SweepCurve {
  if (!curve.inDataUnit || !unit) return curve;
  return { ...curve, y: { ...curve.y, unit: curve.inDataUnit === 'squared' ? squaredUnit(unit) : unit } };
}

function drawnAxis(axis: PlannedAxis, { axes }: Sweep): FigureAxis {
  const { unit, values } = axis;
  const label = fieldName(axis, axes);
  const sorted = values.map(Number).sort((a, b) => a - b);
  const [low, middle, high] = [sorted[0], sorted[(sorted.length - 1) >> 1], sorted[sorted.length - 1]];
  const geometric = sorted.length > 2 && low > 0 && high >= 16 * low && middle - low < (high - low) / 4;
  return { label, unit, scale: geometric ? 'log' : 'linear', integer: sorted.every(Number.isInteger) };
}

/** The part of a curve that shows one of its lines. */
function onlyLine(curve: SweepCurve, line: SweepLine): SweepCurve {
  if (curve.lines.length === 1) return curve;
  return {
    ...curve,
    id: `${curve.id}:${line.name ?? line.label}`,
    title: `${curve.title}: ${line.label}`,
    lines: [line],
  };
}

/** A crowded curve as several: its lines' own parts where those fit, and else one for each line. */
function partsOf(curve: SweepCurve, families: number): SweepCurve[] {
  const fits = ({ length }: SweepLine[]) => length <= DASHES.length && length * families <= MOST_SERIES;
  if (families === 1 || fits(curve.lines)) return [curve];
  return groups(curve.lines, ({ part }) => part).flatMap(([part, lines]) =>
    part && lines.length > 1 && fits(lines)
      ? [{ ...curve, id: `${curve.id}:${lines[0].name}`, title: `${curve.title}: ${part}`, lines }]
      : lines.map((line) => onlyLine(curve, line)),
  );
}

/** A line keeps its colour while dashes can tell the families apart. Beyond that, colours tell them. */
function lookOf({ lines }: SweepCurve, n: number, family: number, families: number): Partial<Series> {
  const { colour, dash } = lines[n];
  if (families === 1) return { colour: colour ?? n, dash: dash ?? DASHES[colour === undefined ? n % 2 : 0] };
  if (families <= DASHES.length && haveOwnColours(lines)) return { colour, dash: DASHES[family] };
  return { colour: family, dash: DASHES[n % DASHES.length] };
}

const marksLeast = ({ optimum }: SweepCurve, { path }: PlannedAxis) =>
  optimum instanceof RegExp ? optimum.test(path) : optimum;

function heading({ id, title, caption, note }: SweepCurve, { axes }: Sweep) {
  return { id, title, caption, note, fields: ['sweep', ...axes.map((axis) => axis.path)] };
}

function lines(curve: SweepCurve, sweep: Sweep, along: PlannedAxis, families: Family[]): LinesFigure {
  const { cases, axes } = sweep;
  const position = (index: number) => Number(cases[index].at[along.path]);
  const series: Series[] = [];
  const markers: Marker[] = [];
  families.forEach(({ at, members }, f) =>
    curve.lines.forEach(({ name, label, of }, n) => {
      const parts = [families.length === 1 || curve.lines.length > 1 ? label : '', caseLabel(at, axes)];
      series.push({
        label: parts.filter(Boolean).join(', '),
        x: members.map(position),
        y: members.map((index) => scalarOf(cases[index], of)),
        style: name && members.length <= 60 ? 'line-points' : 'line',
        ...lookOf(curve, n, f, families.length),
        cases: members,
      });
      const best = marksLeast(curve, along) && members.length > 2 ? leastOf(cases, members, of) : undefined;
      if (best === undefined) return;
      const x = position(best);
      const y = scalarOf(cases[best], of) ?? 0;
      const marked = markers.some((other) => other.x === x && Math.abs(other.y - y) <= 1e-3 * Math.abs(y));
      if (!marked) markers.push({ x, y, label: formatQuantity(x, along.unit) });
    }),
  );
  return { type: 'lines', ...heading(curve, sweep), x: drawnAxis(along, sweep), y: curve.y, series, markers };
}

function heatmap(
  curve: SweepCurve,
  sweep: Sweep,
  along: PlannedAxis,
  across: PlannedAxis,
  families: Family[],
): Figure {
  const { cases } = sweep;
  const [{ of }] = curve.lines;
  const rows = families.toSorted((a, b) => Number(a.at[across.path]) - Number(b.at[across.path]));
  const position = (index: number, axis: PlannedAxis) => Number(cases[index].at[axis.path]);
  const best = marksLeast(curve, along)
    ? rows.flatMap(({ members }) => leastOf(cases, members, of) ?? [])
    : [];
  const optima: Series = {
    label: 'Least in each row',
    x: best.map((index) => position(index, along)),
    y: best.map((index) => position(index, across)),
    style: 'points',
    colour: RIVAL[0],
  };
  return {
    type: 'heatmap',
    ...heading(curve, sweep),
    x: drawnAxis(along, sweep),
    y: drawnAxis(across, sweep),
    cells: {
      x: rows[0].members.map((index) => position(index, along)),
      y: rows.map(({ members }) => position(members[0], across)),
      values: rows.map(({ members }) => members.map((index) => scalarOf(cases[index], of))),
    },
    colour: { label: curve.y.label, unit: curve.y.unit, scheme: 'sequential' },
    curves: best.length > 0 ? [optima] : undefined,
    cases: rows.map(({ members }) => members),
  };
}

function bars(curve: SweepCurve, sweep: Sweep): Figure[] {
  const { cases, axes } = sweep;
  if (cases.length > MOST_BARS) return [];
  const series = curve.lines.map(({ label, of, colour, dash }) => ({
    label,
    colour,
    hollow: dash && dash !== 'solid',
    values: cases.map((each) => scalarOf(each, of)),
  }));
  const categories = cases.map(({ at }) => caseLabel(at, axes));
  const drawn = { x: { label: 'Case' }, y: curve.y, categories, series, cases: cases.map((_, i) => i) };
  return [{ type: 'bars', style: 'dots', ...heading(curve, sweep), ...drawn }];
}

function figuresOf(curve: SweepCurve, sweep: Sweep): Figure[] {
  const along = mainAxis(sweep.axes);
  // A line through two points would suggest values between them.
  if (!along || (along.length === 2 && sweep.cases.length <= MOST_BARS)) return bars(curve, sweep);
  const families = familiesAlong(sweep.cases, along.path);
  if (families.length <= MOST_FAMILIES)
    return partsOf(curve, families.length).map((part) => lines(part, sweep, along, families));
  const slice = lines(
    curve,
    sweep,
    along,
    families.filter(({ members }) => members.includes(sweep.selected)),
  );
  const across = sweep.axes.find((axis) => axis !== along && axis.numeric && axis.length === families.length);
  const isGrid = across && families.every(({ members }) => members.length === along.length);
  const maps = isGrid
    ? curve.lines
        .filter(({ name }) => name)
        .map((line) => heatmap(onlyLine(curve, line), sweep, along, across, families))
    : [];
  return [...maps, { ...slice, id: `${curve.id}:selected` }];
}

/** The curves, less the lines that no case has. */
export function presentCurves(curves: SweepCurve[], cases: SweptCase[]): SweepCurve[] {
  const present = ({ of }: SweepLine) => cases.some((each) => scalarOf(each, of) !== null);
  return curves
    .map((curve) => ({ ...curve, lines: curve.lines.filter(present) }))
    .filter((curve) => curve.lines.length > 0);
}

/** A curve that the sweep does not move is left to the table, unless it is the first. */
export function sweepFigures(curves: SweepCurve[], sweep: Sweep): Figure[] {
  const { cases } = sweep;
  const moves = ({ of }: SweepLine) => leastOf(cases, [...cases.keys()], of) !== undefined;
  return presentCurves(curves, cases)
    .filter(({ lines }, i) => i === 0 || lines.some(moves))
    .flatMap((curve) => figuresOf(curve, sweep));
}
