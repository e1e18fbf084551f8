/** Some cycles of each group, on which advice is tested; and of each kin, the groups that differ only in type or instrument. */
import { rollup } from 'd3-array';
import { placesOf, type Cycle } from '../../../observations/cycles';
import { keyOf, roleOf, type GroupEntry } from '../../../observations/groups';
import { gather } from '../../../observations/indices';
import { joinRows, numbersOf, type Rows } from '../../../observations/rows';
import type { FileRows } from '../../../observations/source';
import { addToSample, mergeSamples, type Analysis } from '../../../science/advice/sample';
import { layersOf } from '../../../science/spatial/layers';

/** Plain data. */
export interface Samples {
  byGroup: Map<string, Analysis[]>;
  byKin: Map<string, Analysis[]>;
  kinOf: Map<string, string>;
}

export const emptySamples = (): Samples => ({ byGroup: new Map(), byKin: new Map(), kinOf: new Map() });

export function mergeAllSamples(into: Samples, from: Samples): void {
  for (const name of ['byGroup', 'byKin'] as const)
    for (const [key, sample] of from[name])
      into[name].set(key, mergeSamples(into[name].get(key) ?? [], sample));
  for (const [group, kin] of from.kinOf) into.kinOf.set(group, kin);
}

/** Kin measure one quantity, so one B spreads all their departures. A channel's number means nothing without its instrument. */
function kinsOf(files: FileRows[], entries: GroupEntry[]): Map<string, string> {
  const roles = entries.map(roleOf);
  const kins = files.flatMap(({ groups, facts }) =>
    groups.map(({ key, labels, mixture }): [string, string] => {
      const pooled = [!facts.typeIsQuantity && 'type', !mixture.channel?.length && 'instrument'];
      return [key, keyOf(labels.map(({ label }, i) => (pooled.includes(roles[i]) ? null : label)))];
    }),
  );
  return new Map(kins);
}

/** Adds one cycle's rows of some groups. With `sameLevel`, each layer is an analysis of its own. */
function addCycle(
  sample: Analysis[],
  cycle: number,
  members: [group: string, rows: Rows][],
  sameLevel?: number,
): Analysis[] {
  const rows = joinRows(members.map(([, each]) => each));
  const [omb, oma, sigmaO] = (['omb', 'oma', 'sigmaO'] as const).map(rows.numbers);
  if (!omb || !oma || !sigmaO) return sample;
  const groups = members.flatMap(([group, { count }]) => new Array<string>(count).fill(group));
  const all = { ...placesOf(rows), omb, oma, sigmaO, groups };
  if (sameLevel === undefined) return addToSample(sample, all, String(cycle));
  return layersOf(numbersOf(rows, 'level'), sameLevel).layers.reduce((sampled, layer, k) => {
    const own = layer.rows.subarray(0, layer.levels?.own);
    const [x, y, b, a, sigma] = [all.x, all.y, omb, oma, sigmaO].map((column) => gather(column, own));
    const picked = {
      ...all,
      x,
      y,
      omb: b,
      oma: a,
      sigmaO: sigma,
      groups: Array.from(own, (row) => groups[row]),
    };
    return addToSample(sampled, picked, `${cycle}/${k}`);
  }, sample);
}

/** @param cycles Each group's, from files that hold them whole. */
export function sampleCycles(
  files: FileRows[],
  cycles: Map<string, Cycle[]>,
  entries: GroupEntry[],
  sameLevel?: number,
): Samples {
  const sampleOf = (groups: string[]) => {
    const members = new Map<number, [string, Rows][]>();
    for (const group of groups)
      for (const { number, rows } of cycles.get(group) ?? [])
        members.set(number, [...(members.get(number) ?? []), [group, rows]]);
    return [...members].reduce<Analysis[]>(
      (sample, [cycle, each]) => addCycle(sample, cycle, each, sameLevel),
      [],
    );
  };
  const kinOf = kinsOf(files, entries);
  const byGroup = new Map([...cycles.keys()].map((group) => [group, sampleOf([group])]));
  const byKin = rollup(
    cycles.keys(),
    (groups) => (groups.length > 1 ? sampleOf(groups.toSorted()) : (byGroup.get(groups[0]) ?? [])),
    (group) => kinOf.get(group) ?? group,
  );
  return { byGroup, byKin: new Map(byKin), kinOf };
}
