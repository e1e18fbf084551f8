/** "What was read", for a variable of NetCDF files. */
import { formatCount, formatNumber } from '../../numerics/wording';
import { rangeText } from '../netcdf/valid-range';
import type { Frame } from './coordinates';
import type { ReadingRow } from './grid';
import type { Part, PlacedMask } from './netcdf-values';
import { formatRow, missingRow, timesRow } from './reading';
import { extentIn, type Window } from './region';
import type { GridRequest } from './request';

function horizontalRow({ header: { horizontal, layout } }: Part, { frame, window }: Found): ReadingRow {
  const size = (taken: number[], all: number, noun: string) =>
    (taken.length < all ? `${formatNumber(taken.length)} of ` : '') + formatCount(all, noun);
  const text =
    horizontal.length === 2
      ? `${horizontal[0]} (${size(window.rows, frame.rows, 'row')}) and ${horizontal[1]} (${size(window.columns, frame.columns, 'column')})`
      : `No map: one row along ${horizontal[0]} (${size(window.columns, frame.columns, 'point')})`;
  const last = horizontal.length === 2 ? 'the last two dimensions' : 'the last dimension';
  return [
    'Horizontal',
    layout.assumed ? `${text}. No coordinate says so: taken as ${last} that could be.` : text,
  ];
}

function coordinatesRow({ frame, window }: Found, { spacing }: GridRequest): ReadingRow {
  if (spacing !== undefined)
    return ['Coordinates', `Points ${formatNumber(spacing)} km apart, from "spacing"`, 'km'];
  if (!frame.source) return ['Coordinates', 'None: distances are in grid lengths.'];
  const [x, y, unit] = frame.space === 'sphere' ? ['longitude', 'latitude', 'degrees'] : ['x', 'y', 'km'];
  const round = window.placement.periodic ? '; periodic' : '';
  return [
    'Coordinates',
    `${frame.source}: ${x} ${extentIn(window, 'x')}, ${y} ${extentIn(window, 'y')}${round}`,
    unit,
  ];
}

function samplesRow(parts: Part[], count: number): ReadingRow {
  const along = parts[0].header.dimensions.map(({ name, isTime }, d) => {
    const taken = parts.map(({ samples }) => new Set(samples.map((sample) => sample[d])));
    const sizes = taken.map(({ size }) => size);
    const entries = isTime ? sizes.reduce((a, b) => a + b) : sizes.reduce((a, b) => Math.max(a, b));
    const f = sizes.findIndex((size) => size > 0);
    const [index] = taken[f];
    const value = parts[f].header.dimensions[d].values?.[index];
    if (isTime || entries > 1) return `${name} (${formatCount(entries, 'entry', 'entries')})`;
    return value === undefined ? `${name} (index ${index})` : `${name} = ${formatNumber(value, 6)}`;
  });
  if (parts.some(({ header }) => (header.merged ?? 0) > 1)) along.push('expver (merged)');
  return ['Samples', `${formatNumber(count)}: ${along.join(', ') || 'one in each file'}`];
}

function maskRow(mask: PlacedMask | undefined, request: GridRequest): ReadingRow {
  if (!mask) return ['Mask', request.mask === false ? 'Turned off' : 'None'];
  return [
    'Mask',
    `Missing where ${mask.name}${mask.apart ? ` of ${mask.file.name}` : ''} ${mask.hidden.words}`,
  ];
}

function variableRow(headers: Part['header'][]): ReadingRow {
  const [{ name, unit }] = headers;
  const others = [...new Set(headers.map((header) => header.unit))].slice(1);
  return [
    'Variable',
    others.length > 0 ? `${name}, converted from ${others.join(' and ')} where need be` : name,
    unit,
  ];
}

interface Found {
  frame: Frame;
  window: Window;
  samples: number;
  times?: Float64Array;
  mask?: PlacedMask;
  /** The missing points of the first sample, in so many of its rows. */
  gaps: { points: number; rows: number };
}

export function netcdfReading(parts: Part[], request: GridRequest, found: Found): ReadingRow[] {
  const headers = parts.map(({ header }) => header);
  const { header, range } = parts.find(({ samples }) => samples.length > 0) ?? parts[0];
  const timed = header.dimensions.find(({ times }) => times);
  const ranges = range ? [`outside ${rangeText(range)}`] : [];
  const [item, rules] = missingRow([...header.fills, ...ranges], request);
  const unused = !range && header.ranges.length > 0 ? ` Not applied: ${rangeText(header.ranges[0])}.` : '';
  const { points, rows } = found.gaps;
  const where =
    rows < parts[0].window.rows.length ? ` in the ${formatCount(rows, 'row')} that were checked` : '';
  return [
    formatRow(
      'NetCDF',
      headers.map(({ file }) => file),
    ),
    variableRow(headers),
    horizontalRow(parts[0], found),
    coordinatesRow(found, request),
    samplesRow(parts, found.samples),
    timesRow(found.times, timed?.clock, timed?.calendar),
    maskRow(found.mask, request),
    [item, `${rules}.${unused} The first sample lacks ${formatCount(points, 'point')}${where}.`],
  ];
}
