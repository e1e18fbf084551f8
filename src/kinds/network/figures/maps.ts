/** Where an analysis gains or loses. */
import { extent, quantile } from 'd3-array';
import type { MapFigure } from '../../../figures/figure';
import { coastlines, longitudeWindow } from '../../../figures/maps';
import { formatCount, formatNumber } from '../../../numerics/wording';
import { varianceOf } from '../../../science/network/covariances';
import type { LocalErrors, Outcome } from '../compute';
import type { Places } from '../compute/places';
import { LOSS } from '../findings';
import { describeRemedy, describeStated, partNote } from '../findings/words';
import { ERROR_FIELDS } from './curves';

const STATED_FIELDS = [...ERROR_FIELDS, 'inflation', 'thin', 'superob'];

async function frameOf({ geographic, x: own, y, names }: Places) {
  const x = Array.from(own, geographic ? longitudeWindow(own).unwrap : Number);
  const [[west = 0, east = 0], [south = 0, north = 0]] = [extent(x), extent(y)];
  const margin = 0.2 * Math.max(east - west, north - south) || 1;
  const side = Math.min(margin, (360 - east + west) / 2);
  const box = [
    west - side,
    east + side,
    Math.max(-90, south - margin),
    Math.min(90, north + margin),
  ] as const;
  return {
    type: 'map' as const,
    geographic,
    x: geographic ? { label: 'Longitude' } : { label: 'x', unit: 'km' },
    y: geographic ? { label: 'Latitude' } : { label: 'y', unit: 'km' },
    points: { label: 'Places', x, y: [...y], names },
    outlines: geographic ? await coastlines(...box) : undefined,
  };
}

/** Of the rms error, in per cent. A place that had no error to change has none. */
const changes = (variances: Float64Array, before: (place: number) => number) =>
  Array.from(variances, (variance, i) =>
    before(i) > 0 ? 100 * (Math.sqrt(variance / before(i)) - 1) : null,
  );

export async function mapFigures(outcome: Outcome, local: LocalErrors): Promise<MapFigure[]> {
  const { network, stated, comparison, actual } = outcome;
  const frame = await frameOf(network.compared);
  const map = (
    heading: Pick<MapFigure, 'id' | 'title' | 'fields'>,
    use: string,
    values: (number | null)[],
  ): MapFigure => {
    const [falls, rises] = [-1, 1].map(
      (sign) => values.filter((value) => sign * (value ?? 0) > 100 * LOSS).length,
    );
    const among = (count: number) =>
      count === 0 ? 'none' : count === values.length ? 'all' : formatNumber(count);
    // A few extreme places would leave the others without colour.
    const reach = Math.max(quantile(values, 0.98, (value) => Math.abs(value ?? 0)) ?? 0, 100 * LOSS);
    return {
      ...frame,
      ...heading,
      caption: `With ${use}, the error falls by over ${100 * LOSS}% at ${among(falls)} of the ${formatCount(values.length, 'place')}, and rises by as much at ${among(rises)}.${partNote(network)}`,
      colour: { label: 'Change in rms error', unit: '%', scheme: 'harm', min: -reach, max: reach },
      points: { ...frame.points, values },
    };
  };
  const [plain, varianceB] = [(place: number) => local.diagonal[place], varianceOf(actual.background)];
  return [
    !stated.plain &&
      map(
        { id: 'gain-map', title: 'As written, against a plain diagonal R', fields: STATED_FIELDS },
        describeStated(stated),
        changes(local.stated, plain),
      ),
    comparison.winner !== 'diagonal' &&
      map(
        { id: 'best-map', title: 'The best remedy, against a plain diagonal R', fields: ERROR_FIELDS },
        describeRemedy(comparison.remedies[comparison.winner]),
        changes(local.winner, plain),
      ),
    map(
      { id: 'background-map', title: 'As written, against the background', fields: STATED_FIELDS },
      describeStated(stated),
      changes(local.stated, () => varianceB),
    ),
  ].filter((figure) => figure !== false);
}
