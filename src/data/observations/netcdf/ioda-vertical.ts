/** What tells the rows of an IODA location apart, or its locations in height: levels, layers and channels. */
import { sizeOf, textAttribute, type Variable } from '../../netcdf';
import { caution } from '../../warning';
import { isText, type ColumnReader } from './column-reader';
import { metaData } from './ioda-layout';
import { levelOf } from './named-values';
import { broadcast } from './named-variable';
import { statedUnit, type VariableRows } from './variable-rows';

export type Part = Omit<VariableRows, 'status'>;

const IMPACT = {
  names: ['impactHeightRO', 'impact_height'],
  label: 'Impact height',
  unit: 'm',
  downward: false,
};
/** The first that a file has is its level. */
const VERTICALS = [
  { names: ['pressure', 'air_pressure'], label: 'Pressure', unit: 'Pa', downward: true },
  { names: ['depth', 'depthBelowWaterSurface'], label: 'Depth', unit: 'm', downward: true },
  { names: ['height', 'altitude', 'geopotentialHeight'], label: 'Height', unit: 'm', downward: false },
  IMPACT,
];

/** @param valuesOf Undefined for a variable of the wrong shape. */
function findLevel(
  reader: ColumnReader,
  verticals: typeof VERTICALS,
  valuesOf: (variable: Variable) => Float64Array | undefined,
): Part | undefined {
  for (const { names, ...level } of verticals) {
    for (const variable of metaData(...names).flatMap((name) => reader.find(name) ?? [])) {
      const values = valuesOf(variable);
      if (!values || values.every(Number.isNaN)) continue;
      return {
        numbers: { level: values },
        labels: {},
        level: { ...level, unit: statedUnit(textAttribute(variable, 'units')) ?? level.unit },
        origins: { level: { source: variable.name } },
      };
    }
  }
  return undefined;
}

/** A bending angle belongs to its ray's impact height, whatever else the file has. */
export function locationLevels(
  reader: ColumnReader,
  locations: number,
  observed: string[],
): Part | undefined {
  const bends = observed.some((name) => /^bending_?angle/i.test(name));
  return findLevel(reader, bends ? [IMPACT, ...VERTICALS] : VERTICALS, (variable) =>
    sizeOf(variable.shape) === locations ? reader.numbers(variable, locations) : undefined,
  );
}

const MOST_LAYERS = 200;

/** Whether the same few levels come again and again, as a retrieval's do. */
export function areFixed(levels: Float64Array, most = MOST_LAYERS): boolean {
  const seen = new Set<number>();
  return levels.every((level) => seen.add(level).size <= Math.min(most, MOST_LAYERS));
}

export const hasLayers = ({ shape, dimensions }: Variable) =>
  shape.length === 2 && /lay|lev/i.test(dimensions[1]);

/** The first of these variables that gives each place along the second dimension a number of its own. */
function scaleOf(reader: ColumnReader, names: string[], length: number) {
  return (
    names
      .flatMap((each) => reader.find(each) ?? [])
      .filter((variable) => !isText(variable) && sizeOf(variable.shape) === length)
      .map((variable) => ({ variable, values: variable.read() }))
      // A scale that nobody filled in holds zeros.
      .find(
        ({ values }) =>
          new Set(values).size === length && values.every(Number.isFinite) && values.some(Boolean),
      )
  );
}

const tiled = (like: Variable, length: number, scale?: Float64Array) =>
  new Float64Array(sizeOf(like.shape)).map((_, i) => scale?.[i % length] ?? (i % length) + 1);

function layersOf(reader: ColumnReader, like: Variable): Part {
  const [dimension, length] = [like.dimensions[1], like.shape[1]];
  const found = findLevel(reader, VERTICALS, (variable) => {
    const places = variable.dimensions.includes(dimension) && broadcast(variable, like);
    if (!places) return undefined;
    const own = reader.numbers(variable, sizeOf(variable.shape));
    const values = new Float64Array(places.length).map((_, i) => own[places[i]]);
    // Layers that follow the ground are still the same layers, and only their numbers show it.
    return /lay/i.test(dimension) && !areFixed(values, length + 1) ? undefined : values;
  });
  if (found) return found;
  const scale = scaleOf(reader, [dimension], length);
  return {
    numbers: { level: tiled(like, length, scale?.values) },
    labels: {},
    level: scale ? levelOf(scale.variable) : { label: dimension, downward: false },
    origins: { level: { source: scale ? dimension : `the place along ${dimension}, from 1` } },
  };
}

function channelsOf(reader: ColumnReader, name: string, like: Variable): Part {
  const length = sizeOf(like.shape.slice(1));
  const scales = [
    like.dimensions[1],
    'Channel',
    'nchans',
    ...metaData('sensorChannelNumber'),
    'VarMetaData/sensor_channel',
  ];
  const scale = scaleOf(reader, scales, length);
  if (!scale) {
    const text = `The file does not number the channels of ${name}, so they count from 1.`;
    reader.warnings.push(caution('unnumbered-channels', text, name));
  }
  return {
    numbers: {},
    labels: { channel: tiled(like, length, scale?.values) },
    origins: { channel: { source: scale?.variable.name ?? 'the place along the second dimension, from 1' } },
  };
}

/** The first layout has a variable for each channel. */
const WITH_CHANNEL = /^(brightness_temperature|aerosol_optical_depth|\w*radiance|\w*reflectance)_(\d+)$/;

/** A variable's name, and its channels or layers. */
export function withinLocation(reader: ColumnReader, name: string, like: Variable): Part {
  const match = like.shape.length < 2 && WITH_CHANNEL.exec(name);
  const named = { source: 'the name within each group' };
  if (match) {
    const labels = { variable: [match[1]], channel: [Number(match[2])] };
    return { numbers: {}, labels, origins: { variable: named, channel: { source: 'the end of that name' } } };
  }
  const part: Part =
    like.shape.length < 2
      ? { numbers: {}, labels: {} }
      : hasLayers(like)
        ? layersOf(reader, like)
        : channelsOf(reader, name, like);
  return {
    ...part,
    labels: { ...part.labels, variable: [name] },
    origins: { ...part.origins, variable: named },
  };
}
