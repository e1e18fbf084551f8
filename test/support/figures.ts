/** Synthetic figures of the kinds that observation errors are shown in. */
import type { BarsFigure, LinesFigure, MapFigure, Series } from '../../src/figures/figure';
import { coastlines } from '../../src/figures/maps';

const LEVELS = [1000, 925, 850, 700, 500, 400, 300, 250, 200, 150, 100, 50];

const around = (values) => ({
  low: values.map((value) => value && 0.9 * value),
  high: values.map((value) => value && 1.125 * value),
});

function typeProfile(name: string, colour: number, gain: number): Series[] {
  const x = LEVELS.map((_, i) => gain * (2 + colour / 2 + Math.sin(i / 3.5)));
  const counts = LEVELS.map((_, i) => (900 - 60 * i) / (colour + 1));
  const look = { y: LEVELS, colour, counts, style: 'line-points' } as const;
  return [
    { ...look, label: name, x, xBand: around(x) },
    {
      ...look,
      label: `${name}, assigned`,
      x: x.map((_, i) => 2.4 + colour + i / 12),
      dash: 'dashed',
      hollow: true,
    },
  ];
}

export const profile = (gain = 1): LinesFigure => ({
  type: 'lines',
  id: 'profile',
  title: 'Diagnosed and assigned σ_o against pressure',
  caption: 'Where a solid line lies left of its dashed one, the assigned σ_o is too large.',
  note: 'Desroziers et al. (2005), equation 3.',
  x: { label: 'σ_o', unit: 'm/s', min: 0 },
  y: { label: 'Pressure', unit: 'hPa', scale: 'log', reversed: true },
  countsAlong: 'y',
  series: [...typeProfile('Radiosonde', 0, gain), ...typeProfile('Aircraft', 1, gain)],
});

export const LONG_NAME = 'wind from cloud-top water vapour images of a geostationary satellite (246)';

export function forest(gain = 1): BarsFigure {
  const values = [0.5, 1, 2, null].map((value) => value && gain * value);
  return {
    type: 'bars',
    style: 'dots',
    id: 'forest',
    title: 'Each group',
    x: { label: 'Group' },
    y: { label: 'σ_o', unit: 'K', scale: 'log' },
    categories: ['radiosonde temperature (120)', LONG_NAME, 'pm25_obs', 'ship (180)'],
    counts: [12_345, 800, 64, 3],
    cases: [3, 2, 1, 0],
    rules: [{ axis: 'y', value: 1.5, label: 'Pooled σ_o' }],
    series: [
      { label: 'Diagnosed', values, band: around(values), colours: ['bad', 'good', 'bad', 'plain'] },
      { label: 'Assigned', values: [1, 1, 0.8, 1.2], hollow: true, colour: 0 },
    ],
  };
}

/** Stations on a diagonal of a box in degrees. */
export async function stationMap(
  west: number,
  east: number,
  south: number,
  north: number,
): Promise<MapFigure> {
  const shares = Array.from({ length: 21 }, (_, i) => i / 20);
  return {
    type: 'map',
    id: 'stations',
    title: 'Stations',
    geographic: true,
    x: { label: 'Longitude' },
    y: { label: 'Latitude' },
    colour: { label: 'Change in σ_a', unit: '%', scheme: 'harm' },
    points: {
      label: 'Station',
      x: shares.map((share) => west + share * (east - west)),
      y: shares.map((share) => south + share * (north - south)),
      values: shares.map((share) => 20 * share - 10),
    },
    outlines: await coastlines(west, east, south, north),
  };
}
