/** What is drawn and said of a sweep as a whole. */
import type { LinesFigure } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import type { Finding, Table, View } from '../../../results/result';
import type { SweepAxis, SweepCurve, SweptCase } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import { familiesAlong, leastOf, mainAxis, scalarOf, type Family } from '../../shared/families';
import type { Experiment } from '../schema';
import { layoutOf } from '../schema/layout';

type Cases = SweptCase<Experiment>[];

const WIDTH = 'observations.footprint.width';
const DENSITY = ['observations.count', 'observations.thin'];
const MOST_FINDINGS = 3;
const SCHEMES = {
  'analysisRms.weightedFull': 'H_W, full R',
  'analysisRms.simplifiedFull': 'H_I, full R',
  'analysisRms.weightedDiagonal': 'H_W, diagonal R',
  'analysisRms.simplifiedDiagonal': 'H_I, diagonal R',
};
const rmsAxis = { label: 'Rms error', unit: 'state units' };
const pair = (name: string) => ({ [`${name}.weighted`]: `H_W`, [`${name}.simplified`]: `H_I` });

export const curves: SweepCurve[] = [
  {
    id: 'analysis-error',
    title: 'Analysis error',
    caption: 'The true error (21) of each scheme.',
    y: rmsAxis,
    values: SCHEMES,
    optimum: true,
  },
  {
    id: 'representation-error',
    title: 'Representation error',
    y: rmsAxis,
    values: pair('representationRms'),
    optimum: true,
  },
  {
    id: 'observation-error',
    title: 'Error of the observations alone',
    caption: 'With no background: √trace of (H*R⁻¹H)⁻¹.',
    y: { ...rmsAxis, scale: 'log' },
    values: pair('observationRms'),
  },
  {
    id: 'adjacent-correlation',
    title: 'Correlation of neighbours',
    y: { label: 'Correlation' },
    values: pair('adjacentCorrelation'),
  },
];

const spacingOf = ({ experiment }: Cases[number]) => layoutOf(experiment).spacing;
const km = (length: number) => `${formatNumber(length)} km`;

/** L_o ≈ Δr·M/N, the paper's rule for N ≥ M. */
function ruleOf({ experiment }: Cases[number]): number {
  const { mesh, M, kept } = layoutOf(experiment);
  return (mesh * M) / kept;
}

function againstSpacing(curve: SweepCurve, cases: Cases, axes: SweepAxis[], families: Family[]): LinesFigure {
  const { id, title, caption, y } = curve;
  // For points the two operators are one.
  const points = cases.every(({ experiment }) => !experiment.observations.footprint?.width);
  const drawn = Object.entries(curve.values ?? {}).filter(([name]) => !(points && name.includes('weighted')));
  const lines = families.flatMap(({ at, members }) =>
    drawn.map(([name, label]) => ({
      name,
      members,
      label: [label, caseLabel(at, axes)].filter(Boolean).join(', '),
    })),
  );
  const markers = lines.flatMap(({ name, members }) => {
    const best = curve.optimum ? leastOf(cases, members, name) : undefined;
    if (best === undefined) return [];
    const x = spacingOf(cases[best]);
    // A curve that only levels off has no optimum to mark.
    const level = (1 + 1e-6) * (scalarOf(cases[best], name) ?? 0);
    if (members.filter((index) => (scalarOf(cases[index], name) ?? Infinity) <= level).length > 1) return [];
    return [{ x, y: scalarOf(cases[best], name) ?? 0, label: km(x) }];
  });
  return {
    type: 'lines',
    id,
    title,
    caption,
    fields: ['sweep', ...axes.map(({ path }) => path)],
    x: { label: 'Observation spacing', unit: 'km' },
    y,
    series: lines.map(({ name, members, label }) => ({
      label,
      x: members.map((index) => spacingOf(cases[index])),
      y: members.map((index) => scalarOf(cases[index], name)),
      style: 'line-points',
      dash: name.includes('simplified') ? 'dashed' : 'solid',
      cases: members,
    })),
    markers,
  };
}

function bestFootprint(cases: Cases, members: number[]): string | undefined {
  const widths = Object.entries(SCHEMES)
    .slice(0, 2)
    .flatMap(([name, label]) => {
      const best = leastOf(cases, members, name);
      if (best === undefined) return [];
      const edge = best === members.at(-1) ? ', the widest tried,' : '';
      return `${km(Number(cases[best].at[WIDTH]))}${edge} for ${label.split(',')[0]}`;
    });
  if (widths.length === 0) return undefined;
  const first = cases[members[0]];
  const { kept, M } = layoutOf(first.experiment);
  return `The best footprint is ${widths.join(' and ')}. The rule L_o ≈ Δr·M/N gives ${km(ruleOf(first))}${kept < M ? ', but is meant for N ≥ M' : ''}.`;
}

function bestSpacing(cases: Cases, members: number[]): string | undefined {
  const name = 'analysisRms.simplifiedDiagonal';
  const index = leastOf(cases, members, name);
  if (index === undefined) return undefined;
  const best = cases[index];
  const { thin } = best.experiment.observations;
  const adjacent = scalarOf(best, 'adjacentCorrelation.simplified');
  const full = Math.min(...members.map((i) => scalarOf(cases[i], 'analysisRms.simplifiedFull') ?? Infinity));
  const notes = [
    thin > 1 ? ` (keep 1 in ${thin})` : '',
    members.every((i) => spacingOf(cases[i]) >= spacingOf(best)) ? ', the densest tried' : '',
    adjacent === null ? '' : `, where neighbours correlate ${formatNumber(adjacent, 2)}`,
  ];
  return `With H_I and a diagonal R, the best spacing is ${km(spacingOf(best))}${notes.join('')}. The error there is ${formatNumber(scalarOf(best, name) ?? 0)}, against ${formatNumber(full)} at best with the full R.`;
}

function optimaTable(cases: Cases, axes: SweepAxis[], along: SweepAxis): Table {
  const optima = familiesAlong(cases, along.path).flatMap(({ members }) =>
    Object.entries(SCHEMES).flatMap(([name, label]) => {
      const index = leastOf(cases, members, name);
      return index === undefined ? [] : [{ name, label, index }];
    }),
  );
  return {
    id: 'optima',
    title: 'Best of each scheme',
    columns: [
      { label: 'Scheme' },
      { label: 'Best at' },
      { label: 'Analysis rms' },
      { label: 'Spacing', unit: 'km' },
      { label: 'Neighbour correlation' },
      { label: 'Δr·M/N', unit: 'km' },
    ],
    rows: optima.map(({ name, label, index }) => {
      const best = cases[index];
      const adjacent = scalarOf(
        best,
        `adjacentCorrelation.${name.includes('weighted') ? 'weighted' : 'simplified'}`,
      );
      return [label, caseLabel(best.at, axes), scalarOf(best, name), spacingOf(best), adjacent, ruleOf(best)];
    }),
    cases: optima.map(({ index }) => index),
  };
}

function findingsAlong(cases: Cases, axes: SweepAxis[], { path, length }: SweepAxis): Finding[] {
  if (length < 3 || ![WIDTH, ...DENSITY].includes(path)) return [];
  const families = familiesAlong(cases, path);
  const shown = families.length > MOST_FINDINGS ? [families[0], families[families.length - 1]] : families;
  return shown.flatMap(({ at, members }) => {
    const text = (path === WIDTH ? bestFootprint : bestSpacing)(cases, members);
    const where = caseLabel(at, axes);
    return text ? [{ text: where ? `For ${where}: ${text}` : text }] : [];
  });
}

export function summarise(cases: Cases, axes: SweepAxis[]): Partial<View> {
  const along = mainAxis(axes);
  if (!along) return {};
  const families = familiesAlong(cases, along.path);
  const bySpacing = DENSITY.includes(along.path) && along.length > 2 && families.length <= 2;
  const present = ({ values }: SweepCurve) =>
    Object.keys(values ?? {}).some((name) => cases.some((each) => scalarOf(each, name) !== null));
  const table = optimaTable(cases, axes, along);
  return {
    findings: [along, ...axes.filter((axis) => axis !== along && families.length > MOST_FINDINGS)].flatMap(
      (axis) => findingsAlong(cases, axes, axis),
    ),
    figures: bySpacing
      ? curves.filter(present).map((curve) => againstSpacing(curve, cases, axes, families))
      : [],
    tables: table.rows.length > 0 ? [table] : [],
  };
}
