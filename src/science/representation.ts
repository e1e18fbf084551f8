/** The part of an observation's error variance that its instrument does not explain. */

interface Variance {
  value: number;
  interval?: [low: number, high: number];
}

/** σ_o² − σ_i², with the interval moved likewise, and as a share of σ_o² where that is positive. */
export function representationPart(
  { value, interval }: Variance,
  instrumentSigma: number,
): Variance & { share?: number } {
  const less = (variance: number) => variance - instrumentSigma ** 2;
  return {
    value: less(value),
    interval: interval && [less(interval[0]), less(interval[1])],
    share: value > 0 ? less(value) / value : undefined,
  };
}
