/** The file that UFO's "cross variable covariances" model reads. */
import { InputError } from '../../../language/input-error';
import { symmetricEigenvalues } from '../../../numerics/eigen';
import { isPositiveDefinite } from '../../../science/channels/recondition';
import type { MatrixStudy } from './study';

/** JEDI relates channels by their numbers, or variables by their names. */
export function suitsJedi({ options, labels }: MatrixStudy): boolean {
  if (options.across === 'variable') return true;
  return options.across === 'channel' && labels.every((label) => label === (Number(label) | 0));
}

export async function asJedi(study: MatrixStudy): Promise<Uint8Array> {
  const { labels, final, options } = study;
  if (!suitsJedi(study)) {
    const cause = 'JEDI reads an R between numbered channels or between variables only.';
    throw new InputError('matrix.across', cause, 'Export this one as CSV.');
  }
  const data = Float32Array.from(final.matrix.data);
  const rounded = { ...final.matrix, data: Float64Array.from(data) };
  if (!data.every(Number.isFinite) || !isPositiveDefinite(symmetricEigenvalues(rounded))) {
    const cause = 'R is not positive definite in the single precision that JEDI reads.';
    throw new InputError('matrix', cause, 'Recondition it to a smaller conditionNumber.');
  }
  const [dimension, name, names] =
    options.across === 'channel'
      ? ['nchannels', 'channels', Int32Array.from(labels, Number)]
      : ['nvars', 'variables', labels.map(String)];
  const { writeNetcdf4 } = await import('../../../data/netcdf/write');
  return writeNetcdf4({
    dimensions: { [dimension]: labels.length },
    variables: {
      [name]: { dimensions: [dimension], data: names },
      obserror_covariances: { dimensions: [dimension, dimension], data },
    },
    attributes: { title: "Observation error covariances, by Desroziers' method" },
  });
}
