import { DataError } from '../data-file';

/** No column is known to hold the departures, and naming one in `columns` may be all that it takes. */
export class NoDepartures extends DataError {}
