/** The items of one job in shared memory, so that busy threads can divide them without messages. */
import type { Progress } from '../../numerics/progress';

const FREE = 0;
const TAKEN = -1;
/** The first cell counts the outputs that have been used; it is negative once the job is over. */
const OVER = -1;
/** The second adds up the progress of all threads, where the whole job counts about this. */
const WHOLE = 2 ** 30;
/** The items' cells follow. */
const ITEMS = 2;

export class Board {
  /** Items before this are taken, or are another thread's. */
  private next = 0;

  /** @param window How far ahead of the used outputs a thread may work, which bounds the memory. */
  constructor(
    readonly cells: Int32Array,
    readonly window: number,
    private readonly thread: number,
  ) {}

  /** @param owners For each item, the thread that alone may take it, if any. */
  static create(owners: (number | undefined)[], window: number): Board {
    const cells = new Int32Array(new SharedArrayBuffer(4 * (owners.length + ITEMS)));
    cells.set(
      owners.map((owner) => (owner === undefined ? FREE : owner + 1)),
      ITEMS,
    );
    return new Board(cells, window, 0);
  }

  get over(): boolean {
    return Atomics.load(this.cells, 0) === OVER;
  }

  /** Of the whole job, with the items that are under way on any thread. */
  get fraction(): number {
    return Math.min(1, Atomics.load(this.cells, 1) / WHOLE);
  }

  /** For an item that this thread has claimed: adds its progress to the job's. */
  meter(): Progress {
    const share = Math.ceil(WHOLE / (this.cells.length - ITEMS));
    let added = 0;
    return (fraction) => {
      const more = Math.floor(share * Math.min(1, fraction)) - added;
      if (!(more > 0)) return;
      added += more;
      Atomics.add(this.cells, 1, more);
    };
  }

  /** The next item for this thread; `later` if it lies beyond the window. */
  claim(): number | 'later' | 'none' {
    for (; this.next + ITEMS < this.cells.length && !this.over; this.next++) {
      const mark = Atomics.load(this.cells, this.next + ITEMS);
      if (mark !== FREE && mark !== this.thread + 1) continue;
      if (this.next >= Atomics.load(this.cells, 0) + this.window) return 'later';
      if (Atomics.compareExchange(this.cells, this.next + ITEMS, mark, TAKEN) === mark) return this.next++;
    }
    return 'none';
  }

  /** Blocks the thread until an output is used, or for a moment. */
  awaitRoom(): void {
    Atomics.wait(this.cells, 0, Atomics.load(this.cells, 0), 20);
  }

  noteUsed(count: number): void {
    Atomics.store(this.cells, 0, count);
    Atomics.notify(this.cells, 0);
  }

  close(): void {
    this.noteUsed(OVER);
  }
}
