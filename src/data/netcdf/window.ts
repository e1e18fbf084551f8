/** A view of a file in which some rows and columns of a two-dimensional variable, and of its like, are all there is. */
import type { Dataset, Slab, Variable } from './dataset';

export interface Window {
  first: number;
  count: number;
  /** Increasing. */
  columns: readonly number[];
}

/** Columns that are not wanted are read with those around them, so many values at a time. */
const MOST_READ = 2 ** 19;

function covering({ first, count, columns }: Window): Slab {
  return { start: [first, columns[0]], count: [count, columns[columns.length - 1] - columns[0] + 1] };
}

function readWindow(variable: Variable, window: Window, ahead = window): Float64Array {
  const { first, count, columns } = window;
  const width = covering(window).count[1];
  if (width === columns.length) return variable.read(covering(window), covering(ahead));
  const picked = new Float64Array(count * columns.length);
  const step = Math.ceil(MOST_READ / width);
  for (let done = 0, to = 0; done < count; done += step) {
    const part = { first: first + done, count: Math.min(step, count - done), columns };
    const values = variable.read(covering(part), covering(ahead));
    for (let from = -columns[0]; from + columns[0] < values.length; from += width)
      for (let j = 0; j < columns.length; j++) picked[to++] = values[from + columns[j]];
  }
  return picked;
}

/**
 * Variables along either dimension of `like` are cut too. Those of the view can only be read whole.
 * @param ahead A window that holds this one and those that will be read next.
 */
export function windowOf(dataset: Dataset, like: Variable, window: Window, ahead?: Window): Dataset {
  const { first, count, columns } = window;
  const isAlong = ({ shape, dimensions }: Variable, d: number) =>
    shape.length === 1 &&
    shape[0] === like.shape[d] &&
    (like.shape[0] !== like.shape[1] || dimensions[0] === like.dimensions[d]);
  const cut = (variable: Variable): Variable => {
    const view = (shape: number[], read: () => Float64Array) =>
      Object.create(variable, { shape: { value: shape }, read: { value: read } }) as Variable;
    if (String(variable.shape) === String(like.shape))
      return view([count, columns.length], () => readWindow(variable, window, ahead));
    if (isAlong(variable, 0)) return view([count], () => variable.read({ start: [first], count: [count] }));
    if (!isAlong(variable, 1)) return variable;
    return view([columns.length], () => {
      const all = variable.read();
      return Float64Array.from(columns, (column) => all[column]);
    });
  };
  return {
    file: dataset.file,
    attributes: dataset.attributes,
    dimensions: dataset.dimensions,
    groups: (group) => dataset.groups(group),
    variables: (group) => dataset.variables(group),
    variable(name) {
      const variable = dataset.variable(name);
      return variable && cut(variable);
    },
    close: () => undefined,
  };
}
