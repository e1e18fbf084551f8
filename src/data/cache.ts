/** Keeps what was costly to make, up to a budget of bytes, or one entry of any size. */
export class Cache<Value> {
  /** In order of last use. */
  private readonly entries = new Map<string, { value: Value; bytes: number; owner: object }>();
  private bytes = 0;

  constructor(public budget: number) {}

  /** `owner` stands for the run that asks. */
  get(key: string, owner: object): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, { ...entry, owner });
    return entry.value;
  }

  /**
   * A run never evicts its own entries. One that reads more than the budget would otherwise push out each
   * file just before its next pass needs it, and gain nothing.
   */
  set(key: string, value: Value, bytes: number, owner: object): void {
    this.remove(key);
    for (const [oldest, entry] of this.entries) {
      if (this.bytes + bytes <= this.budget) break;
      if (entry.owner === owner) return;
      this.remove(oldest);
    }
    this.entries.set(key, { value, bytes, owner });
    this.bytes += bytes;
  }

  /** Drops what this run was the last to use, unless it is worth keeping. */
  release(owner: object, keep: (value: Value) => boolean): void {
    for (const [key, entry] of this.entries)
      if (entry.owner === owner && !keep(entry.value)) this.remove(key);
  }

  private remove(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}

/** Parsed data files, shared by the runs of one thread. */
export const dataCache = new Cache<unknown>(256e6);
