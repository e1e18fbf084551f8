/** The passes over the files. Most experiments need only `summariseFiles`. */
import type { ReadContext } from '../../data/observations/reader';
import { Seen } from '../../observations/duplicates';
import { filterNeeds } from '../../observations/filter';
import { emptyInventory, inventoryOf, mergeInventory, type Inventory } from '../../observations/inventory';
import { eachFile, openFile } from '../../observations/source';
import { addStations, type StationMeans } from '../../observations/station-means';
import type { RunContext, Share } from '../kind';
import { MOST_GROUPS, roleOf } from './group-field';
import { tooManyGroups } from './groups';
import { samplesOf, type Pass } from './sample';
import type { Experiment } from './schema';
import { emptySummary, mergeSummary, summariseFile, type Summary, type Wish } from './summary';

type Stations = Pass['stations'];

export function startPass(experiment: Experiment, stations?: Stations): Pass {
  return { experiment, stations, earlier: experiment.duplicates === 'drop' ? new Seen() : undefined };
}

/** The pass that `removeMean: "station"` needs before any other. */
export async function findStationMeans(experiment: Experiment, context: ReadContext): Promise<Stations> {
  const stations = new Map<string, StationMeans>();
  const pass = startPass(experiment);
  for await (const { data } of eachFile(experiment.data, context)) {
    for (const { key, rows } of samplesOf(data, pass).samples) {
      const means: StationMeans = stations.get(key) ?? new Map<string, never>();
      addStations(means, data, rows);
      stations.set(key, means);
    }
    if (stations.size > MOST_GROUPS) throw tooManyGroups();
  }
  return stations;
}

export function needsOf(
  { filter, groupBy = [], removeMean, spatial, matrix }: Experiment,
  { roles }: Inventory,
) {
  const needs = filterNeeds(filter);
  groupBy.forEach((entry, i) => needs.push([`groupBy.${i}`, roleOf(entry)]));
  if (removeMean === 'station') needs.push(['removeMean', 'station']);
  if (spatial && !(roles.includes('x') && roles.includes('y')))
    needs.push(['spatial', 'latitude'], ['spatial', 'longitude']);
  if (matrix) needs.push(['matrix', 'profile'], ['matrix.across', matrix.across]);
  return needs;
}

export interface Summed {
  inventory: Inventory;
  summary: Summary;
}

interface FileJob {
  pass: Pass;
  wish?: Wish;
  /** The places of the files among the experiment's. */
  files: number[];
}

async function summariseOneFile(
  { pass, wish, files }: FileJob,
  index: number,
  context: ReadContext,
): Promise<Summed> {
  const { data, filter } = pass.experiment;
  const open = await openFile(data, files[index], context);
  return { inventory: inventoryOf(open, filter), summary: summariseFile(open, pass, wish) };
}

export const fileTask = { name: 'file', run: summariseOneFile };

/** Adds up the parts in their order, so that no number depends on who summed them. It may change them. */
export async function mergeAll(
  parts: AsyncIterable<Summed> | Summed[],
  { filter }: Experiment,
  wish?: Wish,
): Promise<Summed> {
  const whole = { inventory: emptyInventory(), summary: emptySummary() };
  for await (const { inventory, summary } of parts) {
    mergeInventory(whole.inventory, inventory, filter);
    mergeSummary(whole.summary, summary, wish);
  }
  return whole;
}

export async function summariseFiles(
  pass: Pass,
  context: RunContext,
  wish?: Wish,
  share?: Share,
): Promise<Summed> {
  const all = await context.access.find(pass.experiment.data.files);
  const files = share?.(all.length) ?? [...all.keys()];
  const job = {
    task: fileTask,
    inTurn: Boolean(pass.earlier),
    input: { pass, wish, files },
    items: files.map((index) => all[index].path),
  };
  // Dropping duplicates carries what was seen from each file to the next.
  return mergeAll(context.runJob(job, context.progress), pass.experiment, wish);
}
