/** The variances of scales whose lengths are fixed. A fit tries thousands of lengths, so each try does little. */
import { solveSmall } from '../../numerics/small-system';
import { dot } from '../../numerics/vectors';

/** A scale's weighted variogram at unit variance, and its products with itself and with the white part's. */
export interface Column {
  values: Float64Array;
  square: number;
  withWhite: number;
}

export function columnFrom(weighted: number[], weights: number[]): Column {
  const values = new Float64Array(weighted);
  return { values, square: dot(values, values), withWhite: dot(values, new Float64Array(weights)) };
}

/**
 * The variances enter linearly. None may be negative, and their sum should not pass the variance of the rows.
 * @returns A solver for up to three columns, of which `white` can only be the last.
 */
export function solverFor(target: Float64Array, white: Column, variance: number, sillWeight: number) {
  const total = dot(target, target);
  const gram = [0, 1, 2].map(() => [NaN, NaN, NaN]);
  const right = new Float64Array(3);
  return (columns: Column[]) => {
    const parts: number[] = [];
    for (let i = 0; i < columns.length; i++) {
      const { values, square } = columns[i];
      parts.push((right[i] = dot(values, target)));
      gram[i][i] = square;
      for (let j = 0; j < i; j++)
        gram[i][j] = gram[j][i] =
          columns[i] === white ? columns[j].withWhite : dot(values, columns[j].values);
    }
    if (parts.length === 0 || !solveSmall(gram, parts)) return undefined;
    let sill = 0;
    let explained = 0;
    for (let i = 0; i < parts.length; i++) {
      if (parts[i] < 0) return undefined;
      sill += parts[i];
      explained += parts[i] * right[i];
    }
    return {
      parts,
      misfit: Math.max(0, total - explained) + (sillWeight * Math.max(0, sill - variance)) ** 2,
    };
  };
}
