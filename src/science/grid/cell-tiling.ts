/** Model cells of a given size, on the sphere or in a plane. */
import { EARTH_RADIUS, RADIANS } from '../spatial/geometry';

interface Tiling {
  /** The centre of the cell that holds a point, which also names the cell. */
  centre(x: number, y: number): [x: number, y: number];
  /** Cartesian coordinates in km. */
  place(x: number, y: number): number[];
}

export function planeTiling(size: number): Tiling {
  const middle = (at: number) => (Math.floor(at / size) + 0.5) * size;
  return { centre: (x, y) => [middle(x), middle(y)], place: (x, y) => [x, y, 0] };
}

/** Bands of latitude, each cut into the whole number of cells that brings their area nearest to size². */
export function sphereTiling(size: number): Tiling {
  const bands = Math.max(1, Math.round((Math.PI * EARTH_RADIUS) / size));
  const height = 180 / bands;
  return {
    centre(longitude, latitude) {
      const middle = (Math.min(bands - 1, Math.floor((latitude + 90) / height)) + 0.5) * height - 90;
      const share = Math.cos(middle * RADIANS) * Math.sin((height * RADIANS) / 2);
      const count = Math.max(1, Math.round((4 * Math.PI * EARTH_RADIUS ** 2 * share) / size ** 2));
      // A cell is centred on the date line, so that nothing is cut there.
      const column = Math.round(((longitude + 180) / 360) * count);
      return [((((column % count) + count) % count) * 360) / count - 180, middle];
    },
    place(longitude, latitude) {
      const [east, north] = [longitude * RADIANS, latitude * RADIANS];
      const fromAxis = EARTH_RADIUS * Math.cos(north);
      return [fromAxis * Math.cos(east), fromAxis * Math.sin(east), EARTH_RADIUS * Math.sin(north)];
    },
  };
}
