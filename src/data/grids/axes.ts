/** What each dimension stands for, by section 4 of CF and by the names that models use. */
import { textAttribute, type Dataset, type Variable } from '../netcdf';
import {
  coordinateOf,
  declaresAngle,
  isAngle,
  namedIn,
  numericVariables,
  unitsOf,
  type Angle,
} from './variables';

/** `other` is known to be neither place nor time, as an ensemble's members are. */
export type Axis = 'x' | 'y' | 'time' | 'vertical' | 'other';

const NAMES: [Axis, RegExp][] = [
  ['time', /^(t|x?time.*|.*_time|mt|date|day|month|year|record)$/i],
  [
    'x',
    /^(n?x|[nr]?lon(g|gitude|s)?|xi|x[thqcgu]|grid_(xt?|longitude)|xaxis|xdim|west_east|easting)(_\w+|\d+)?$/i,
  ],
  [
    'y',
    /^(n?y|[nr]?lat(itude|s)?|eta_\w+|y[thqcguv]|grid_(yt?|latitude)|yaxis|ydim|south_north|northing)(_\w+|\d+)?$/i,
  ],
  [
    'vertical',
    /^(n?z|z[tlw]|zaxis|[inp]?lev(el)?s?|depth[tuvw]?|height|alt(itude)?|pres(sure)?|layers?)(_\w+|\d+)?$/i,
  ],
  [
    'vertical',
    /^(\w+_(lev(el)?s?|layers\w*)|isobaric\w*|hybrid|sigma|bottom_top\w*|s_rho|s_w|st_ocean|p(full|half))$/i,
  ],
  [
    'other',
    /^(number|(ens(emble)?_?)?members?|ens(emble)?|reali[sz]ation|samples?|step|expver|n?chan(nel)?s?)$/i,
  ],
];
const LETTERS: Partial<Record<string, Axis>> = { X: 'x', Y: 'y', Z: 'vertical', T: 'time' };

function declaredAxis(coordinate: Variable): Axis | undefined {
  const [units, standard] = [unitsOf(coordinate), textAttribute(coordinate, 'standard_name') ?? ''];
  if (/ since /i.test(units) || standard === 'time') return 'time';
  if (declaresAngle(coordinate, 'longitude') || /^(grid_longitude|projection_x_)/.test(standard)) return 'x';
  if (declaresAngle(coordinate, 'latitude') || /^(grid_latitude|projection_y_)/.test(standard)) return 'y';
  const vertical =
    textAttribute(coordinate, 'positive') !== undefined ||
    /^(h?pa|mb(ar)?|millibars?|dbar)$/i.test(units) ||
    /^(air_pressure|depth|height|altitude|model_level_number)$/.test(standard);
  if (standard === 'realization') return 'other';
  return (
    LETTERS[textAttribute(coordinate, 'axis')?.toUpperCase() ?? ''] ?? (vertical ? 'vertical' : undefined)
  );
}

/** Undefined if neither its coordinate nor its name tells. */
export function axisOf(dataset: Dataset, dimension: string): Axis | undefined {
  const coordinate = coordinateOf(dataset, dimension);
  return (coordinate && declaredAxis(coordinate)) ?? NAMES.find(([, name]) => name.test(dimension))?.[0];
}

/** A coordinate's dimensions as the variable has them: WRF's winds lie on "west_east_stag" for "west_east". */
export const dimensionsFor = ({ dimensions }: Variable, variable: Variable) =>
  dimensions.map((name) =>
    !variable.dimensions.includes(name) && variable.dimensions.includes(`${name}_stag`)
      ? `${name}_stag`
      : name,
  );

/** The variable's longitude and latitude, among the coordinates that lie along one of `along`. */
export function anglesOf(
  dataset: Dataset,
  variable: Variable,
  along: readonly string[],
): Variable[] | undefined {
  const listed = namedIn(variable, 'coordinates');
  const fits = (each: Variable) => {
    const dimensions = dimensionsFor(each, variable);
    return (
      dimensions.some((name) => along.includes(name)) &&
      dimensions.every((name) => variable.dimensions.includes(name) || axisOf(dataset, name) === 'time')
    );
  };
  const candidates = numericVariables(dataset).filter(fits);
  const best = (angle: Angle) => {
    const merit = (each: Variable) =>
      4 * Number(dimensionsFor(each, variable).join() === each.dimensions.join()) +
      2 * Number(listed.includes(each.name)) +
      Number(declaresAngle(each, angle));
    return candidates
      .filter((each) => isAngle(each, angle))
      .sort((a, b) => merit(b) - merit(a))
      .at(0);
  };
  const [longitude, latitude] = [best('longitude'), best('latitude')];
  return longitude && latitude && [longitude, latitude];
}

export const degreesIn = (angle: Variable) => (/^rad/i.test(unitsOf(angle)) ? 180 / Math.PI : 1);
