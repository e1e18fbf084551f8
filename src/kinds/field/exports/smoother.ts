/** A `smoother` experiment whose truth has the measured spectrum. */
import type { Grid } from '../../../data/grids/grid';
import { experimentText } from '../../../language/experiment-text';
import { coarsePoints, total, type Spectrum } from '../../../science/grid/spectrum';
import { wavesAt } from '../../../science/grid/spectrum-lines';

/** Past this wavenumber the table lists means over bands, each wider by one for every so many. */
const BAND_GROWTH = 256;

const rounded = (value: number) => Number(value.toPrecision(5));

function table({ power, length }: Spectrum) {
  const gamma = power.map((variance, k) => variance / wavesAt(k, length));
  const last = gamma.length - 1;
  const [wavenumbers, variances]: number[][] = [[], []];
  for (let k = 0; k <= last;) {
    const width = Math.max(1, Math.min(1 + Math.floor(k / BAND_GROWTH), last - k));
    wavenumbers.push(k + (width - 1) / 2);
    variances.push(rounded(total(gamma.subarray(k, k + width)) / width));
    k += width;
  }
  return { shape: 'table', wavenumbers, variances };
}

/** `beta` is per wavenumber of a whole row, as `forecast.beta` is. */
export function smootherExperiment(
  spectrum: Spectrum,
  grid: Grid,
  { factor, beta = 0 }: { factor: number; beta?: number },
): string {
  const { length, power } = spectrum;
  const sigma = Math.sqrt(total(power));
  const experiment = {
    kind: 'smoother',
    title: `The spectrum of ${grid.name}, coarsened ${factor} times`,
    truth: { points: length, sigma: rounded(sigma), spectrum: table(spectrum) },
    model: { points: coarsePoints(length, factor), beta: rounded((beta * grid.columns) / length) },
    observations: { count: length, sigma: Number((sigma / 10).toPrecision(2)) },
  };
  return experimentText(
    experiment,
    "A measured spectrum. Set observations.sigma to your instrument's error.",
  );
}
