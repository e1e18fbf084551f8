/** Tells values on an unstructured mesh, or at stations, from those on a grid or along a track. */
import { indices } from '../../numerics/vectors';
import { DataError } from '../data-file';
import { textAttribute, type Dataset, type Variable } from '../netcdf';
import { degreesIn } from './axes';
import { coordinateOf, numericVariables, unitsOf } from './variables';

/** The points are those of a model's mesh. Stations and other scattered points get a plain DataError. */
export class MeshError extends DataError {}

const REMAP = 'cdo remapcon,r360x180 IN OUT';
const MESHES = [
  { model: 'MPAS', dimension: /^n(Cells|Edges|Vertices)$/, tool: 'convert_mpas' },
  { model: 'ICON', dimension: /^ncells(_\d+)?$/, tool: 'cdo remapcon,r360x180 -setgrid,GRIDFILE IN OUT' },
  { model: 'FVCOM', dimension: /^nele$/, tool: 'cdo remapdis,r360x180 IN OUT' },
  { model: 'FESOM', dimension: /^nod2$/, tool: 'cdo remapcon,r360x180 -setgrid,GRIDFILE IN OUT' },
  { model: 'CAM-SE or E3SM', dimension: /^ncol(_d)?$/, tool: 'ncremap -m MAPFILE IN OUT' },
];
/** These names mean a mesh, or stations, only where longitude and latitude lie along them. */
const PLACED = {
  mesh: /^n?_?(cell|node|face|elem(ent)?|value|rgrid)s?$/i,
  stations: /^n?_?(site|loc(ation)?|stn)s?$/i,
};
const STATIONS = /^(n|num)?_?stations?(_?id)?$/i;

function meshError({ file }: Dataset, { name }: Variable, sign: string, tool = REMAP) {
  return new MeshError(
    file.name,
    `"${name}" lies on an unstructured mesh (${sign}), which has no rows and columns.`,
    `Regrid it to longitude and latitude at about its own spacing, as with "${tool}".`,
    { field: 'variable' },
  );
}

function scatterError({ file }: Dataset, { name }: Variable, what: string) {
  return new DataError(
    file.name,
    `"${name}" is no map: ${what}.`,
    `Give measurements under "observations" in place of "data". Regrid a model's unstructured mesh, as with "${REMAP}".`,
    { field: 'variable' },
  );
}

/** Refuses what the file itself calls a mesh or a list of stations. */
export function refuseDeclaredMesh(dataset: Dataset, variable: Variable): void {
  const topology = textAttribute(variable, 'mesh');
  if (topology && (textAttribute(variable, 'location') ?? dataset.variable(topology)))
    throw meshError(dataset, variable, `UGRID's "${topology}"`);
  const ofFvcom = () =>
    /FVCOM/i.test(textAttribute(dataset, 'source') ?? '') || dataset.dimensions.has('nele');
  for (const name of variable.dimensions) {
    const mesh = MESHES.find(({ dimension }) => dimension.test(name === 'node' && ofFvcom() ? 'nele' : name));
    if (mesh) throw meshError(dataset, variable, `along "${name}", as in ${mesh.model}`, mesh.tool);
    if (STATIONS.test(name)) throw scatterError(dataset, variable, `it lies along the stations of "${name}"`);
    const coordinate = coordinateOf(dataset, name);
    if (coordinate && textAttribute(coordinate, 'compress')) {
      const fix = 'Scatter the points back on to their grid, and write that.';
      const cause = `"${variable.name}" is no map: "${name}" lists some points of a grid (CF's compression by gathering).`;
      throw new DataError(dataset.file.name, cause, fix, { field: 'variable' });
    }
  }
  if (textAttribute(variable, 'CDI_grid_type') === 'unstructured')
    throw meshError(dataset, variable, 'by its CDI_grid_type');
}

const PROBES = 15;
const APART = 8;

/**
 * Along a track, the points that are some places apart in the file are about as many steps apart on the ground.
 * A mesh fills an area, so in whatever order it is stored, some of those lie next to one another.
 */
function tracesLine(longitudes: Float64Array, latitudes: Float64Array): boolean {
  const placed = indices(longitudes.length).filter((i) => Number.isFinite(longitudes[i] + latitudes[i]));
  const count = placed.length;
  if (count < 4) return false;
  const apart = Math.min(APART, count >> 1);
  const straight = indices(PROBES).filter((probe) => {
    const at = Math.floor(((probe + 0.5) * (count - 1)) / PROBES);
    const [x, y] = [longitudes[placed[at]], latitudes[placed[at]]];
    const shrink = Math.cos((y * Math.PI) / 180);
    const squared = (k: number) => {
      const east = longitudes[placed[k]] - x;
      return (shrink * (east - 360 * Math.round(east / 360))) ** 2 + (latitudes[placed[k]] - y) ** 2;
    };
    let nearest = Infinity;
    for (let k = 0; k < count; k++) if (Math.abs(k - at) >= apart) nearest = Math.min(nearest, squared(k));
    return nearest >= (apart / 2) ** 2 * squared(at + 1);
  });
  return straight.length > PROBES / 2;
}

/** Where longitude and latitude lie along one dimension, refuses all but a track or a transect. */
export function refuseScatter(
  dataset: Dataset,
  variable: Variable,
  dimension: string,
  angles: Variable[],
): void {
  const sign = `${angles.map(({ name }) => `"${name}"`).join(' and ')} both lie along "${dimension}"`;
  if (PLACED.mesh.test(dimension)) throw meshError(dataset, variable, sign);
  const feature = textAttribute(dataset, 'featureType') ?? '';
  if (PLACED.stations.test(dimension) || /^timeSeries/i.test(feature))
    throw scatterError(dataset, variable, `it lies along the stations of "${dimension}"`);
  const timed = (each: Variable) => each.dimensions.join() === dimension && / since /i.test(unitsOf(each));
  if (variable.shape.length === 1 && numericVariables(dataset).some(timed)) return;
  const [longitudes, latitudes] = angles.map((angle) => {
    const count = angle.shape.map((length, d) => (angle.dimensions[d] === dimension ? length : 1));
    return angle.read({ start: count.map(() => 0), count }).map((value) => value * degreesIn(angle));
  });
  if (!tracesLine(longitudes, latitudes))
    throw scatterError(dataset, variable, `${sign}, as on an unstructured mesh or at stations`);
}
