/** A spectrum that is given as a table. */
import { InputError } from '../../../language/input-error';
import { formatCount, formatNumber } from '../../../numerics/wording';
import { interpolateSpectrum, type ListedSpectrum } from '../../../science/smoother/spectrum';

function checkListed({ wavenumbers, variances }: ListedSpectrum): void {
  if (variances.length !== wavenumbers.length) {
    throw new InputError(
      'truth.spectrum.variances',
      `The table has ${formatCount(wavenumbers.length, 'wavenumber')} but ${formatCount(variances.length, 'variance')}.`,
      'Give one variance for each wavenumber.',
    );
  }
  const fall = wavenumbers.findIndex((k, i) => i > 0 && k <= wavenumbers[i - 1]);
  if (fall < 0) return;
  throw new InputError(
    ['truth', 'spectrum', 'wavenumbers', fall],
    `Wavenumber ${formatNumber(wavenumbers[fall])} follows ${formatNumber(wavenumbers[fall - 1])}.`,
    'List the wavenumbers in rising order, each once.',
  );
}

/** Γ at the first `length` wavenumbers of a grid whose highest is `highest`. */
export function listedSpectrum(listed: ListedSpectrum, length: number, highest: number): Float64Array {
  checkListed(listed);
  const table = interpolateSpectrum(listed, length);
  if (length <= highest || table.some((variance) => variance > 0)) return table;
  throw new InputError(
    'truth.spectrum.variances',
    `The spectrum is 0 at every whole wavenumber from 0 to ${formatNumber(highest)}.`,
    'Give some wave in that range a variance.',
  );
}
