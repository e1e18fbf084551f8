/** The ragged arrays of CF's section 9.3, where a station's or a profile's own values are stored once. */
import { DataError, type DataFile } from '../../data-file';
import { sizeOf, textAttribute, type Variable } from '../../netcdf';
import { axesOf } from './named-variable';

/** The index or count variable that ties a variable's dimension to the rows. */
export function raggedLink(all: Variable[], variable: Variable, like: Variable): Variable | undefined {
  const [own, rows] = [variable, like].map(axesOf);
  if (own.length !== 1 || rows.length !== 1) return undefined;
  const ties = (link: Variable, attribute: string, from: string, to: string) =>
    textAttribute(link, attribute) === to && link.dimensions[0] === from;
  return all.find(
    (link) =>
      ties(link, 'instance_dimension', rows[0].name, own[0].name) ||
      ties(link, 'sample_dimension', own[0].name, rows[0].name),
  );
}

/** Each row's station or profile. */
export function raggedPlaces(file: DataFile, link: Variable, variable: Variable, like: Variable): Int32Array {
  const [values, count, [{ length }]] = [link.read(), sizeOf(like.shape), axesOf(variable)];
  const indexed = link.attributes.instance_dimension !== undefined;
  const sound = indexed
    ? values.every((index) => index >= 0 && index < length)
    : values.every((size) => !(size < 0)) && values.reduce((sum, size) => sum + (size || 0), 0) === count;
  if (!sound) {
    const cause = `"${link.name}" does not give each of the ${count} rows one value of "${variable.name}".`;
    throw new DataError(file.name, cause, 'Write the file again.');
  }
  if (indexed) return Int32Array.from(values);
  const places = new Int32Array(count);
  let start = 0;
  values.forEach((size, place) => places.fill(place, start, (start += size || 0)));
  return places;
}
