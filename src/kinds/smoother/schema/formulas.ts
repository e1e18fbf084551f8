/** The experiment's formulas as tables of numbers, refused where they give none that can be used. */
import { compileFormula } from '../../../language/formula/compile';
import { InputError } from '../../../language/input-error';
import { tabulate } from '../../../numerics/vectors';
import { formatNumber } from '../../../numerics/wording';
import { gaussianSpectrum } from '../../../science/smoother/spectrum';
import type { Experiment } from './index';
import { listedSpectrum } from './listed-spectrum';

const SPECTRUM = 'truth.spectrum.formula';
/** The check on each keystroke looks at so many entries; the run looks at all of them. */
const QUICK_LENGTH = 64;
/** Squares and products of anything below this stay within a double's range. */
const LARGEST = 1e50;

interface FormulaField {
  path: string;
  text: string;
  variable: string;
  fix: string;
  accepts: (value: number) => boolean;
}

function evaluate(
  { path, text, variable, fix, accepts }: FormulaField,
  length: number,
  spacing = 1,
): Float64Array {
  const formula = compileFormula(text, [variable]);
  return tabulate(length, (i) => {
    const value = formula([i * spacing]);
    if (accepts(value)) return value;
    const found = Number.isNaN(value)
      ? 'undefined'
      : Number.isFinite(value)
        ? formatNumber(value)
        : 'infinite';
    throw new InputError(path, `The formula is ${found} at ${variable} = ${formatNumber(i * spacing)}.`, fix);
  });
}

const moderate = (value: number) => Math.abs(value) <= LARGEST;

/** Γ by wavenumber, up to a factor. */
export function spectrumTable({ truth: { points, spectrum } }: Experiment, most = Infinity): Float64Array {
  const count = (points >> 1) + 1;
  const length = Math.min(most, count);
  if (spectrum.shape === 'gaussian') return gaussianSpectrum(spectrum.alpha, length);
  if (spectrum.shape === 'table') return listedSpectrum(spectrum, length, count - 1);
  const fix = 'A variance must be finite and not negative at every k from 0, as "(1 + k^2)^(-5/6)" is.';
  const accepts = (value: number) => value >= 0 && value < Infinity;
  const table = evaluate({ path: SPECTRUM, text: spectrum.formula, variable: 'k', fix, accepts }, length);
  if (length === count && table.every((value) => value === 0)) {
    throw new InputError(SPECTRUM, 'The spectrum is 0 at every wavenumber.', 'Give some wave a variance.');
  }
  return table;
}

/** The transfer function by wavenumber, if it is a formula. */
export function transferTable(
  { model: { points, transfer } }: Experiment,
  most = Infinity,
): Float64Array | undefined {
  if (transfer?.shape !== 'formula') return undefined;
  const fix = 'Keep it finite and below 1e50 at every k from 0; write sin(k)/k as sinc(k).';
  const field = {
    path: 'model.transfer.formula',
    text: transfer.formula,
    variable: 'k',
    fix,
    accepts: moderate,
  };
  return evaluate(field, Math.min(most, (points >> 1) + 1));
}

/** The true mean on the true grid, if there is one. */
export function meanTable(
  { truth: { points, mean } }: Experiment,
  most = Infinity,
): Float64Array | undefined {
  if (mean === undefined) return undefined;
  const fix = 'Keep it finite and below 1e50 from x = 0 to 2π.';
  const field = { path: 'truth.mean', text: mean, variable: 'x', fix, accepts: moderate };
  return evaluate(field, Math.min(most, points), (2 * Math.PI) / points);
}

export function checkFormulas(experiment: Experiment): void {
  for (const table of [spectrumTable, transferTable, meanTable]) table(experiment, QUICK_LENGTH);
}
