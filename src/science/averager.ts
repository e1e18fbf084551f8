/** Running means of independent draws and their standard errors, by Welford's method. */
export function createAverager(length: number) {
  const mean = new Float64Array(length);
  const squares = new Float64Array(length);
  let count = 0;
  return {
    mean,
    add(sample: ArrayLike<number>) {
      count++;
      for (let j = 0; j < length; j++) {
        const change = sample[j] - mean[j];
        mean[j] += change / count;
        squares[j] += change * (sample[j] - mean[j]);
      }
    },
    error: () => squares.map((square) => Math.sqrt(square / (count * (count - 1)))),
  };
}

/** The mean of each entry of independent draws, and its standard error. */
export function meansAndErrors(draws: ArrayLike<number>[]) {
  const averager = createAverager(draws[0].length);
  for (const draw of draws) averager.add(draw);
  return { mean: [...averager.mean], error: [...averager.error()] };
}
