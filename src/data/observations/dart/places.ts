/** Positions and levels from DART's locations. */
import { DataError } from '../../data-file';
import { suggest } from '../../suggest';
import { note } from '../../warning';
import { isUndeclaredMissing } from '../missing';
import type { Observations } from '../observations';
import { HEIGHT, MODEL_LEVEL, PRESSURE } from '../vertical';
import { plain } from './copies';
import type { Entry } from './sequence';

/** In order of preference, which does not depend on counts, so that the files of one run agree. */
const VERTICALS = [
  { code: 2, level: PRESSURE },
  { code: 3, level: HEIGHT },
  { code: 1, level: MODEL_LEVEL },
  { code: 4, level: { label: 'Scale height', downward: false } },
];
const DEGREES = 180 / Math.PI;
/** Single precision may put a pole slightly beyond 90°. */
const POLE = 90.001;

type Vertical = (typeof VERTICALS)[number];

function namedVertical(name: string, file: string): Vertical {
  const names = VERTICALS.map(({ level }) => plain(level.label));
  if (names.includes(plain(name))) return VERTICALS[names.indexOf(plain(name))];
  const { fix, replacement } = suggest(name, names);
  const cause = 'In a DART file, "level" names one of the vertical coordinates of loc3d.';
  throw new DataError(file, cause, fix, { field: 'columns.level', replacement });
}

const known = (x: number) => (isUndeclaredMissing(x) ? NaN : x);

type Placed = Pick<Observations, 'level' | 'warnings'> & { numbers: Partial<Observations['numbers']> };

export class LocationColumns {
  geometry: Entry['geometry'] | undefined;
  /** Longitude, or the place on a line. */
  private readonly along: Float64Array;
  private readonly latitude: Float64Array;
  private readonly vertical: Float64Array;
  private readonly codes: Int8Array;

  private readonly chosen?: Vertical;

  /** @param level The coordinate that `columns` asks for, if it does. */
  constructor(count: number, level: string | undefined, file: string) {
    if (level !== undefined) this.chosen = namedVertical(level, file);
    [this.along, this.latitude, this.vertical] = [0, 1, 2].map(() => new Float64Array(count));
    this.codes = new Int8Array(count);
  }

  set(row: number, { geometry, location }: Entry): void {
    this.geometry = geometry;
    if (geometry === 'line') this.along[row] = known(location[0]);
    if (geometry !== 'sphere') return;
    const longitude = known(location[0]) * DEGREES;
    const latitude = known(location[1]) * DEGREES;
    this.along[row] = longitude;
    this.latitude[row] = Math.abs(latitude) < POLE ? Math.max(-90, Math.min(90, latitude)) : NaN;
    this.vertical[row] = known(location[2]);
    this.codes[row] = location[3];
  }

  finish(): Placed {
    if (this.geometry === undefined) return { numbers: {}, warnings: [] };
    if (this.geometry === 'line') return { numbers: { x: this.along }, warnings: [] };
    if (this.geometry === 'other') {
      return {
        numbers: {},
        warnings: [note('no-places', 'The locations are neither loc3d nor loc1d, so rows have no position.')],
      };
    }
    const levels = this.levels();
    const position = { longitude: this.along, latitude: this.latitude };
    return { ...levels, numbers: { ...levels.numbers, ...position } };
  }

  /** One column cannot hold both pascals and metres, so only one coordinate is kept. */
  private levels(): Placed {
    const { codes } = this;
    const present = VERTICALS.filter(({ code }) => codes.includes(code));
    const kept = this.chosen ?? present.at(0);
    const others = present.filter((each) => each !== kept);
    if (!kept) return { numbers: {}, warnings: [] };
    const level = this.vertical;
    for (let i = 0; i < level.length; i++) if (codes[i] !== kept.code) level[i] = NaN;
    const warnings = others.map((other) => {
      const rows = codes.reduce((sum, code) => sum + Number(code === other.code), 0);
      return note(
        'mixed-verticals',
        `Levels are by ${kept.level.label.toLowerCase()}, so ${rows} ${rows === 1 ? 'row' : 'rows'} placed by ` +
          `${other.level.label.toLowerCase()} ${rows === 1 ? 'has' : 'have'} no level.`,
        other.level.label,
      );
    });
    return { numbers: { level }, level: kept.level, warnings };
  }
}
