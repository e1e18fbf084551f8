/** How long a run will yet take, from the pace of its progress. */

/** In milliseconds. Sooner, the pace is that of loading and compiling code. */
const SOONEST = 3000;
/** The pace is that of this last share of the time so far, so that it follows a run into a slower step. */
const WINDOW = 0.6;
/** By how many times the paces of the window's halves may differ, for an estimate to appear and for it to stay. */
const STEADY = { first: 1.5, then: 3 };
/** So many marks, at most, are kept of a window. */
const MARKS = 200;

type Mark = [time: number, fraction: number];

export class TimeLeft {
  /** Where the bar moved. */
  private marks: Mark[] = [];
  /** The first report, since a job may have waited for its thread. */
  private start = 0;
  private shown = false;

  constructor(private readonly now: () => number = () => performance.now()) {}

  /** Takes note of the progress. Gives the seconds left, or undefined while the pace is too uneven to tell. */
  after(fraction: number): number | undefined {
    const time = this.now();
    const [latest, reached] = this.marks.at(-1) ?? [time, Infinity];
    // A bar falls back when a pass must be repeated, which has a pace of its own.
    if (fraction < reached - 0.01) [this.marks, this.start] = [[[time, fraction]], time];
    else if (fraction > reached && time - latest >= (time - this.start) / MARKS)
      this.marks.push([time, fraction]);
    const window = WINDOW * (time - this.start);
    while (this.marks.length > 2 && this.marks[2][0] < time - window) this.marks.shift();
    const left = time - this.start < SOONEST ? undefined : this.estimate(time, window);
    this.shown = left !== undefined;
    return left;
  }

  private estimate(time: number, window: number): number | undefined {
    const markBy = (moment: number) => this.marks.findLast(([at]) => at <= moment) ?? this.marks[0];
    const [first, middle, last] = [time - window, time - window / 2, time].map(markBy);
    const pace = (from: Mark, to: Mark) => (to[1] - from[1]) / (to[0] - from[0]);
    // A half in which the bar stood still has no pace, and fails this.
    const change = Math.abs(Math.log(pace(first, middle) / pace(middle, last)));
    if (!(change <= Math.log(this.shown ? STEADY.then : STEADY.first))) return undefined;
    const left = (1 - last[1]) / pace(first, last) - (time - last[0]);
    return left > 0 ? left / 1000 : undefined;
  }
}
