/** A view of a file in which one dimension always comes first, however a later tool has stored it. */
import type { Dataset, Variable } from './dataset';
import { wholeSlab } from './variable';

function transposed(variable: Variable): Variable {
  const shape = variable.shape.toReversed();
  return {
    ...variable,
    shape,
    dimensions: variable.dimensions.toReversed(),
    chunk: variable.chunk?.toReversed(),
    read({ start, count } = wholeSlab(shape)) {
      const values = variable.read({ start: start.toReversed(), count: count.toReversed() });
      const [rows, columns] = count;
      const turned = new Float64Array(values.length);
      for (let i = 0; i < rows; i++)
        for (let j = 0; j < columns; j++) turned[i * columns + j] = values[j * rows + i];
      return turned;
    },
  };
}

/** Transposes the numeric variables of two dimensions that have one of `names` second. */
export function ledBy(dataset: Dataset, names: string[]): Dataset {
  const isTurned = (variable: Variable) =>
    variable.shape.length === 2 &&
    !['char', 'string'].includes(variable.type) &&
    names.includes(variable.dimensions[1]) &&
    !names.includes(variable.dimensions[0]);
  return {
    file: dataset.file,
    // In HDF5 these are slow to find, and seldom wanted.
    get attributes() {
      return dataset.attributes;
    },
    get dimensions() {
      return dataset.dimensions;
    },
    groups: (group) => dataset.groups(group),
    variables: (group) => dataset.variables(group),
    variable(name) {
      const variable = dataset.variable(name);
      return variable && isTurned(variable) ? transposed(variable) : variable;
    },
    close: () => dataset.close(),
  };
}
