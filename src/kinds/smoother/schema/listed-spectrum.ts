/** A spectrum that is given as a table. */
import { InputError } from '../../../language/input-error';
import { tabulate } from '../../../numerics/vectors';
import { formatCount, formatNumber } from '../../../numerics/wording';

interface Listed {
  wavenumbers: number[];
  variances: number[];
}

function checkListed({ wavenumbers, variances }: Listed): void {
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
export function listedSpectrum(listed: Listed, length: number, highest: number): Float64Array {
  checkListed(listed);
  const { wavenumbers, variances } = listed;
  let next = 0;
  const table = tabulate(length, (k) => {
    while (wavenumbers[next] < k) next++;
    if (wavenumbers[next] === k) return variances[next];
    if (next === 0 || next === wavenumbers.length) return 0;
    const along = (k - wavenumbers[next - 1]) / (wavenumbers[next] - wavenumbers[next - 1]);
    return (1 - along) * variances[next - 1] + along * variances[next];
  });
  if (length <= highest || table.some((variance) => variance > 0)) return table;
  throw new InputError(
    'truth.spectrum.variances',
    `The spectrum is 0 at every whole wavenumber from 0 to ${formatNumber(highest)}.`,
    'Give some wave in that range a variance.',
  );
}
