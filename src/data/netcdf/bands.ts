/** Reads a compressed variable in slabs that are thinner than its chunks. */
import { fromLittleEndian, widthOf } from './binary';
import { sizeOf, type NumberType, type Slab, type Stream } from './dataset';

/** Of a compressed variable, at most so many values are kept unpacked, or a third of its chunks' rows if that is more. */
const MOST_KEPT = 2 ** 22;

/** How many rows of so many values are unpacked at a time. */
export function bandRows(chunkRows: number, width: number): number {
  return Math.ceil(chunkRows / Math.min(3, Math.ceil((chunkRows * width) / MOST_KEPT)));
}

/** The library forgets a chunk after each read. So slabs that follow one another are cut from a band of rows that is kept. */
export function bandedReader(
  chunkRows: number,
  lend: (slab: Slab, use: (bytes: Buffer) => void) => void,
  type: NumberType,
) {
  let band = { first: 0, rows: 0, across: '', bytes: Buffer.alloc(0) as Buffer };
  return (
    { start, count }: Slab,
    { ahead, into, lasting = (length) => new Float64Array(length) }: Stream,
  ): Float64Array => {
    const [width, across] = [sizeOf(count.slice(1)), String([start.slice(1), count.slice(1)])];
    const values = into ?? new Float64Array(count[0] * width);
    for (let row = start[0], end = row + count[0]; row < end;) {
      if (across !== band.across || row < band.first || row >= band.first + band.rows) {
        const left = Math.min(chunkRows - (row % chunkRows), ahead.start[0] + ahead.count[0] - row);
        const rows = Math.min(left, bandRows(chunkRows, width));
        lend({ start: start.with(0, row), count: count.with(0, rows) }, (bytes) => {
          const room =
            band.bytes.length < bytes.length
              ? Buffer.from(lasting(Math.ceil(bytes.length / 8)).buffer)
              : band.bytes;
          bytes.copy(room);
          band = { first: row, rows, across, bytes: room };
        });
      }
      const [stop, each] = [Math.min(end, band.first + band.rows), width * widthOf(type)];
      const bytes = band.bytes.subarray((row - band.first) * each, (stop - band.first) * each);
      fromLittleEndian(bytes, type, values.subarray((row - start[0]) * width));
      row = stop;
    }
    return values;
  };
}
