/** The standard Gaussian. */
import jStat from 'jstat';

export const gaussianDensity = (z: number) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

export const gaussianBelow = (z: number) => jStat.normal.cdf(z, 0, 1);
