import { DataError, type DataFile } from '../../data-file';
import type { Reader } from '../reader';

const refuse = (file: DataFile) =>
  Promise.reject(new DataError(file.name, 'This format has no reader.', 'Use another.'));

export default { read: refuse, describe: refuse } satisfies Reader;
