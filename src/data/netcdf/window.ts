/** A view of a file in which some rows and columns of a two-dimensional variable, and of its like, are all there is. */
import { remember } from '../../numerics/remember';
import type { SpareArrays } from '../../numerics/spare-arrays';
import { isUnnamed, sizeOf, type Dataset, type Slab, type Variable } from './dataset';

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

/** For windows that are read one after another, and not kept. */
export interface Series {
  /** It holds them all. */
  whole: Window;
  /** For what serves one window, and for what serves all. */
  spare: SpareArrays;
  lasting: SpareArrays;
}

function readWindow(variable: Variable, window: Window, series?: Series): Float64Array {
  const { first, count, columns } = window;
  const [width, ahead] = [covering(window).count[1], covering(series?.whole ?? window)];
  const lasting = series?.lasting.take;
  const picked = series?.spare.take(count * columns.length) ?? new Float64Array(count * columns.length);
  if (width === columns.length) return variable.read(covering(window), { ahead, lasting, into: picked });
  const step = Math.ceil(MOST_READ / width);
  const room = series?.spare.take(step * width) ?? new Float64Array(step * width);
  for (let done = 0, to = 0; done < count; done += step) {
    const part = { first: first + done, count: Math.min(step, count - done), columns };
    const values = variable.read(covering(part), {
      ahead,
      lasting,
      into: room.subarray(0, part.count * width),
    });
    for (let from = -columns[0]; from + columns[0] < values.length; from += width)
      for (let j = 0; j < columns.length; j++) picked[to++] = values[from + columns[j]];
  }
  return picked;
}

/** Whether a window can show its share of a variable. It cannot of texts, or of numbers along further dimensions. */
export const fitsWindows = ({ type, shape }: Variable, like: Variable) =>
  type !== 'char' &&
  type !== 'string' &&
  (sizeOf(shape) === 1 ||
    String(shape) === String(like.shape) ||
    (shape.length === 1 && like.shape.includes(shape[0])));

/** Variables along either dimension of `like` are cut too. Those of the view can only be read whole. */
export function windowOf(dataset: Dataset, like: Variable, window: Window, series?: Series): Dataset {
  const { first, count, columns } = window;
  const isAlong = ({ shape, dimensions }: Variable, d: number) =>
    shape.length === 1 &&
    shape[0] === like.shape[d] &&
    (like.shape[0] !== like.shape[1] || dimensions[0] === like.dimensions[d]);
  const lengths = [count, columns.length];
  // Dimensions without names are told apart by their lengths, which may be equal in a window. So they get names.
  const names = like.dimensions.map((name, d) => (isUnnamed(name) ? ['Location', 'Channel'][d] : name));
  const cut = (variable: Variable): Variable => {
    const unnamed = [...variable.dimensions, ...like.dimensions].some(isUnnamed);
    const view = (axes: number[], read: () => Float64Array) =>
      Object.create(variable, {
        shape: { value: axes.map((d) => lengths[d]) },
        dimensions: { value: unnamed ? axes.map((d) => names[d]) : variable.dimensions },
        read: { value: read },
      }) as Variable;
    if (String(variable.shape) === String(like.shape))
      return view([0, 1], () => readWindow(variable, window, series));
    if (isAlong(variable, 0)) return view([0], () => variable.read({ start: [first], count: [count] }));
    if (!isAlong(variable, 1)) return variable;
    return view([1], () => {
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
    variable: remember((name) => {
      const variable = dataset.variable(name);
      return variable && cut(variable);
    }),
    close: () => undefined,
  };
}
