/**
 * One of n values less their mean. The mean took a degree of freedom, and with it 1/n of the variance, which the
 * factor √(n/(n − 1)) gives back. A lone value has no anomaly: NaN.
 */
export function anomaly(value: number, total: number, n: number): number {
  return n > 1 ? (value - total / n) * Math.sqrt(n / (n - 1)) : NaN;
}
