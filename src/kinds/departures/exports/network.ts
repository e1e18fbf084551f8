/** A `network` experiment on a group's places, with its fitted covariances filled in. */
import { experimentText } from '../../../language/experiment-text';
import { formatNumber } from '../../../numerics/wording';
import { VALUE_ROLES, RANGE_ROLES } from '../../../observations/filter';
import type { Json, Offer } from '../../../results/result';
import { oneTermFor } from '../../../science/advice/terms';
import { samePlaceScale, type Scale } from '../../../science/spatial/scales';
import type { Diagnosis, Group } from '../compute';
import { soundSplit } from '../compute/spatial';

export const NETWORK: Offer = {
  id: 'network',
  title: 'Test this R (a network experiment)',
  suffix: '.network.reperr.json',
};

/** One term stands for several if it is never further from them than this share of the variance. */
const CLOSE = 0.01;

/** The time of a network experiment grows as the cube of its places. */
const MANY_PLACES = 2000;

const rounded = (value: number) => Number(value.toPrecision(3));

const termOf = ({ variance, shape, length }: Scale): Json => ({
  sigma: rounded(Math.sqrt(variance)),
  correlation: { shape, length: rounded(length) },
});

function simplified(terms: Scale[]): Scale[] {
  const { term: one, gap } = oneTermFor(terms);
  if (gap <= CLOSE) return [one];
  return terms
    .filter((term) => term.variance > 0.1 * CLOSE * one.variance)
    .sort((a, b) => b.variance - a.variance)
    .slice(0, 10);
}

/** The filter that keeps the group's rows, and the roles for which there is none. */
function filterOf({ at, ranges, spatial }: Group, { experiment }: Diagnosis) {
  const filter = { ...experiment.filter } as Record<string, Json>;
  const ranged = ['level', ...RANGE_ROLES, ...Object.keys(experiment.data.extra ?? {})];
  const missed: string[] = [];
  for (const [role, label] of Object.entries(at)) {
    const own = experiment.filter?.[role as 'x'] ?? {};
    const range =
      ranges.find(([name]) => name === role)?.[1] ?? (typeof label === 'number' ? [label, label] : undefined);
    if (label !== null && VALUE_ROLES.some((each) => each === role)) filter[role] = label;
    else if (range && ranged.includes(role)) {
      // A bin does not hold its upper edge, and a filter does.
      const below = range[1] - 1e-9 * (range[1] - range[0]);
      filter[role] = {
        min: Math.max(range[0], own.min ?? -Infinity),
        max: Math.min(Number(below.toPrecision(14)), own.max ?? Infinity),
      };
    } else if (label !== null) missed.push(role);
  }
  const layer = spatial?.fullest.levels;
  if (layer) filter.level = { min: layer[0], max: layer[1] };
  return { filter, missed };
}

/** The fit, if it is sound and has a background. Pairs that mix levels describe no one level. */
function fitOf({ spatial, advice }: Group) {
  const fit = spatial && soundSplit(spatial)?.fit;
  return fit?.long && !(spatial?.mixedLevels && advice.verdict === 'untested')
    ? { ...fit, long: fit.long }
    : undefined;
}

export const offersNetwork = (group?: Group) => Boolean(group && fitOf(group));

export function networkExperiment(group: Group, diagnosis: Diagnosis): string | undefined {
  const fit = fitOf(group);
  if (!fit) return undefined;
  const { white, samePlace = 0, short, long } = fit;
  const { advice, assignedO, name, spatial } = group;
  const everywhere = (spatial?.parts?.long.value ?? 0) - long.variance;
  const far: Scale[] =
    everywhere > 5 * CLOSE * long.variance ? [{ variance: everywhere, shape: 'gaussian', length: 1e5 }] : [];
  const near = [...(samePlace > 0 ? [samePlaceScale(samePlace)] : []), ...(short ? [short] : [])];
  const { filter, missed } = filterOf(group, diagnosis);
  const places = spatial?.fullest.rows ?? 0;
  const notes = [
    missed.length > 0 &&
      `No filter keeps the group's ${missed.join(' and ')}, so the places are those of all its bins.`,
    spatial?.fullest.levels && 'The filter keeps the layer with most rows.',
    places > MANY_PLACES &&
      `With ${formatNumber(places)} places a run takes long; a filter.box makes it quick.`,
  ].filter(Boolean);
  const { experiment } = diagnosis;
  const system = advice.verdict === 'untested' ? undefined : advice.trial.system;
  const assumed = {
    ...(system && { background: simplified(system).map(termOf) }),
    ...(assignedO !== undefined && { observations: { sigma: rounded(assignedO) } }),
  };
  const means =
    experiment.removeMean === 'station' ? " The stations' own biases were removed, and are not in it." : '';
  const repeats = samePlace > 0 ? ' The term of tiny length is what rows at one place share.' : '';
  const comments = {
    ...(notes.length > 0 && { data: notes.join(' ') }),
    'actual.background': `The long scale of the fit${far.length > 0 ? ', and what a whole cycle shares' : ''}.`,
    'actual.observations': short
      ? `The short scale is taken for representation error. For the other reading, move it to "background".${repeats}${means}`
      : `The uncorrelated part of the fit.${repeats}${means}`,
    ...(system && { 'assumed.background': "The system's own B, from its increments." }),
    ...(assignedO !== undefined && {
      'assumed.observations': `The assigned σ_o.${system ? '' : " The system's B is not known, so it is taken to be right."}`,
    }),
  };
  const text = {
    kind: 'network',
    title: `The fitted R of ${name}, on its own network`,
    data: experiment.data as unknown as Json,
    ...(Object.keys(filter).length > 0 && { filter }),
    actual: {
      background: far.length > 0 ? [long, ...far].map(termOf) : termOf(long),
      observations: [{ sigma: rounded(Math.sqrt(white - samePlace)) }, ...near.map(termOf)],
    },
    ...(Object.keys(assumed).length > 0 && { assumed }),
    inflation: 1,
  };
  return experimentText(
    text,
    'What inflation, thinning, superobs or the full R would do, if the fitted errors are the true ones.',
    comments,
  );
}
