/** The passes over the files. Most experiments need only `summariseFiles`. */
import type { ReadContext } from '../../data/observations/reader';
import { Seen } from '../observations/duplicates';
import { filterNeeds } from '../observations/filter';
import { addToInventory, eachFile, emptyInventory, type Inventory } from '../observations/source';
import { addStations, type StationMeans } from '../observations/station-means';
import { MOST_GROUPS, roleOf } from './group-field';
import { tooManyGroups } from './groups';
import { samplesOf, type Pass } from './sample';
import type { Experiment } from './schema';
import { emptySummary, mergeSummary, summariseFile, type Wish } from './summary';

export type Stations = Pass['stations'];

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

export async function summariseFiles(pass: Pass, context: ReadContext, wish?: Wish) {
  const { experiment } = pass;
  const inventory = emptyInventory();
  const summary = emptySummary();
  for await (const open of eachFile(experiment.data, context)) {
    addToInventory(inventory, open, experiment.filter);
    mergeSummary(summary, summariseFile(open, pass, wish));
  }
  return { inventory, summary };
}
