export type Vertex = readonly [x: number, y: number];

export interface Box {
  low: Vertex;
  high: Vertex;
}

/** The part of a segment inside a box, by the method of Liang & Barsky (1984). Ends inside are kept as they are. */
function clipSegment(a: Vertex, b: Vertex, { low, high }: Box): [Vertex, Vertex] | undefined {
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    if (Math.max(a[axis], b[axis]) < low[axis] || Math.min(a[axis], b[axis]) > high[axis]) return undefined;
    const step = b[axis] - a[axis];
    if (step === 0) continue;
    const [s, t] = [(low[axis] - a[axis]) / step, (high[axis] - a[axis]) / step];
    enter = Math.max(enter, Math.min(s, t));
    leave = Math.min(leave, Math.max(s, t));
  }
  const at = (t: number): Vertex => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
  return enter < leave ? [enter === 0 ? a : at(enter), leave === 1 ? b : at(leave)] : undefined;
}

/** The stretches of a line that lie inside a box. */
export function clipLine(line: Vertex[], box: Box): Vertex[][] {
  const pieces: Vertex[][] = [];
  const { low, high } = box;
  for (let i = 1; i < line.length; i++) {
    // Most of the world's coast lies to one side of any box.
    const a = line[i - 1];
    const b = line[i];
    if ((a[0] < low[0] && b[0] < low[0]) || (a[0] > high[0] && b[0] > high[0])) continue;
    const segment = clipSegment(a, b, box);
    if (!segment) continue;
    const last = pieces.at(-1);
    if (last?.at(-1) === segment[0]) last.push(segment[1]);
    else pieces.push(segment);
  }
  return pieces;
}

/** Drops points within `spacing` of the last one kept, and lines that are smaller than that altogether. */
export function thinLines(lines: Vertex[][], spacing: number): Vertex[][] {
  return lines.flatMap((line) => {
    const kept = [line[0]];
    for (const point of line) {
      const [x, y] = kept[kept.length - 1];
      if (Math.hypot(point[0] - x, point[1] - y) >= spacing) kept.push(point);
    }
    if (kept.length < 2) return [];
    const end = line[line.length - 1];
    return [kept.at(-1) === end ? kept : [...kept, end]];
  });
}
