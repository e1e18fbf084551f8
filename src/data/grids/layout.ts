/** Which dimensions of a NetCDF variable are its rows and columns, and which hold its samples. */
import { indices } from '../../numerics/vectors';
import type { Dataset, Variable } from '../netcdf';
import { alarm, caution, type Warning } from '../warning';
import { anglesOf, axisOf, dimensionsFor, type Axis } from './axes';
import { refuseDeclaredMesh, refuseScatter } from './mesh';

/** Dimensions are given by their places among the variable's. */
export interface Layout {
  samples: number[];
  /** That of the rows, unless there is only one row, and that of the columns. */
  horizontal: number[];
  /** Nothing but their place says that these are horizontal. */
  assumed: boolean;
  warning?: Warning;
}

type Choice = Omit<Layout, 'samples'>;
type Axes = (Axis | undefined)[];

/** Rows run along x, whichever comes first in the file. */
const upright = ([first, second]: number[], axes: Axes) =>
  axes[first] === 'x' || axes[second] === 'y' ? [second, first] : [first, second];

function oneRow({ name, dimensions, shape }: Variable, along: number, axes: Axes, assumed: boolean): Choice {
  const level = axes.findIndex((axis, d) => axis === 'vertical' && shape[d] > 1 && d !== along);
  const text = `"${name}" is a vertical section, and no map. Each entry of "${dimensions[level]}" is read as one row along "${dimensions[along]}".`;
  return { horizontal: [along], assumed, warning: level < 0 ? undefined : caution('vertical-section', text) };
}

function noMap({ name, dimensions, shape }: Variable, axes: Axes): Choice {
  if (shape.length === 1) return { horizontal: [0], assumed: false };
  const along = axes.findLastIndex((axis, d) => axis !== 'time' && shape[d] > 1);
  const row = along < 0 ? shape.lastIndexOf(Math.max(...shape)) : along;
  const text =
    `"${name}" is no map: none of its dimensions is horizontal. They are ${dimensions.join(', ')}. It is read as rows ` +
    `along "${dimensions[row]}", so the errors are those of coarsening that dimension.`;
  return { horizontal: [row], assumed: false, warning: alarm('no-horizontal-dimension', text) };
}

function byAxes(variable: Variable, axes: Axes): Choice {
  const known = [axes.lastIndexOf('y'), axes.lastIndexOf('x')].filter((d) => d >= 0);
  if (known.length === 2) return { horizontal: known, assumed: false };
  const spare = indices(axes.length).filter(
    (d) => axes[d] === undefined || (axes[d] === axes[known[0]] && d !== known[0]),
  );
  const chosen = [...known, ...spare.slice(known.length - 2)].sort((a, b) => a - b);
  if (chosen.length === 2) return { horizontal: upright(chosen, axes), assumed: true };
  return chosen.length === 1 ? oneRow(variable, chosen[0], axes, known.length === 0) : noMap(variable, axes);
}

function choose(dataset: Dataset, variable: Variable): Choice {
  const { dimensions, shape } = variable;
  const axes = dimensions.map((name) => axisOf(dataset, name));
  const angles =
    anglesOf(
      dataset,
      variable,
      dimensions.filter((_, d) => axes[d] !== 'time'),
    ) ?? [];
  const spans = angles.map((angle) =>
    indices(shape.length).filter(
      (d) => axes[d] !== 'time' && dimensionsFor(angle, variable).includes(dimensions[d]),
    ),
  );
  const spanned = [...new Set(spans.flat())].sort((a, b) => a - b);
  if (spanned.length > 1) {
    const separate = spans.every((span) => span.length === 1);
    const long = spanned.filter((d) => shape[d] > 1);
    const pair = (long.length > 1 ? long : spanned).slice(-2);
    return { horizontal: separate ? [spans[1][0], spans[0][0]] : upright(pair, axes), assumed: false };
  }
  if (!axes.includes('x') || !axes.includes('y')) refuseDeclaredMesh(dataset, variable);
  const [along] = spanned;
  if (spanned.length === 0 || shape[along] < 2) return byAxes(variable, axes);
  refuseScatter(dataset, variable, dimensions[along], angles);
  const across = axes.some((axis, d) => d !== along && (axis === 'x' || axis === 'y'));
  return across ? byAxes(variable, axes) : oneRow(variable, along, axes, false);
}

/** Refuses a mesh and a list of stations. */
export function layoutOf(dataset: Dataset, variable: Variable): Layout {
  const choice = choose(dataset, variable);
  return { ...choice, samples: indices(variable.shape.length).filter((d) => !choice.horizontal.includes(d)) };
}
