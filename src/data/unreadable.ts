/** Files that are known by their first bytes, and have no reader. Each is refused by its name, with what to do. */
import { DataError, type DataFile } from './data-file';

interface Unreadable {
  /** @param start The first bytes, each as one character. */
  recognises(start: string): boolean;
  /** Completes "This is …". */
  what: string;
  fix: string;
}

const AS_CSV = 'Save the table as CSV';

/** @param mark In hexadecimal. */
const marked = (mark: string, at = 0) => {
  const bytes = Buffer.from(mark, 'hex').toString('latin1');
  return (start: string) => start.startsWith(bytes, at);
};

/** Text in UTF-8 or UTF-16, without its byte-order mark. */
const text = (pattern: RegExp) => (start: string) =>
  pattern.test(start.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '').replaceAll('\0', ''));

const compressed = (name: string, mark: string, command: string): Unreadable => ({
  recognises: marked(mark),
  what: `a file compressed with ${name}, and only gzip is read directly`,
  fix: `Unpack it with "${command} FILE".`,
});

/** The content of the first Fortran record, which has its length before and after it, in either byte order. */
function firstRecord(start: string): { content: Buffer; read: (at: number) => number } | undefined {
  const bytes = Buffer.from(start, 'latin1');
  for (const order of ['readInt32BE', 'readInt32LE'] as const) {
    const length = bytes.length >= 12 ? bytes[order](0) : 0;
    if (length >= 4 && length + 8 <= bytes.length && bytes[order](4 + length) === length)
      return { content: bytes.subarray(4, 4 + length), read: (at) => bytes[order](4 + at) };
  }
  return undefined;
}

/** A conventional file starts with its date as YYYYMMDDHH; the others with sensor, platform and type in 40 characters. */
function isBinaryGsi(start: string): boolean {
  const { content, read } = firstRecord(start) ?? {};
  if (!content || !read) return false;
  if (content.length === 4) return /^(19|20)\d\d[01]\d[0-3]\d[0-2]\d$/.test(String(read(0)));
  return (
    content.length >= 56 &&
    content.length <= 160 &&
    /^\w[\w .-]{39}/.test(content.toString('latin1')) &&
    read(40) >= 0 &&
    read(40) < 100
  );
}

/** A bulletin's heading may come before the mark, whose eighth byte is the edition. */
const bulletin = (mark: string, editions: number[]) => (start: string) => {
  const at = start.slice(0, 256).indexOf(mark);
  return at >= 0 && editions.includes(start.charCodeAt(at + 7));
};

const isZip = marked('504b0304');

/** The first that fits is taken. */
const UNREADABLE: Unreadable[] = [
  {
    recognises: marked('7573746172', 257),
    what: 'a tar archive',
    fix: 'Unpack it with "tar -xf FILE", and name the files that it holds. Gzipped ones, as in GSI\'s cnvstat and radstat, need no more unpacking.',
  },
  {
    recognises: (start) =>
      isZip(start) && /\[Content_Types\]\.xml|docProps\/|xl\/|_rels\/|opendocument/.test(start),
    what: 'a workbook (xlsx or ods), which is a zip archive',
    fix: `${AS_CSV} in UTF-8.`,
  },
  {
    recognises: isZip,
    what: 'a zip archive',
    fix: 'Unpack it with "unzip FILE", and name the files that it holds.',
  },
  { recognises: marked('377abcaf271c'), what: 'a 7-Zip archive', fix: 'Unpack it with "7z x FILE".' },
  { recognises: marked('d0cf11e0a1b11ae1'), what: 'an old Excel workbook (xls)', fix: `${AS_CSV} in UTF-8.` },
  {
    ...compressed('bzip2', '425a68', 'bunzip2'),
    recognises: (start) => /^BZh[1-9](1AY&SY|.rE8P)/.test(start),
  },
  compressed('xz', 'fd377a585a00', 'unxz'),
  compressed('zstd', '28b52ffd', 'unzstd'),
  compressed('lz4', '04224d18', 'unlz4'),
  compressed('the Unix program compress', '1f9d', 'gunzip'),
  {
    recognises: marked('1f8b08'),
    what: 'a file that was gzipped twice',
    fix: 'Unpack it once with "gunzip FILE".',
  },
  {
    recognises: (start) => start.startsWith('SQLite format 3\0'),
    what: 'an SQLite database',
    fix: 'Export a table as CSV: sqlite3 -header -csv FILE "select * from TABLE" > FILE.csv. In Obsmon\'s databases, that table is "usage".',
  },
  {
    recognises: marked('ffff4f4441'),
    what: 'binary ODB',
    fix: 'Export it: odc sql --full_precision "select *" -i FILE > FILE.txt',
  },
  { recognises: marked('5041523115'), what: 'a Parquet file', fix: `${AS_CSV}.` },
  { recognises: marked('4152524f573100'), what: 'an Arrow or Feather file', fix: `${AS_CSV}.` },
  {
    recognises: marked('934e554d5059'),
    what: 'a NumPy array (npy)',
    fix: `${AS_CSV}, with a line of names.`,
  },
  {
    recognises: (start) => /^MATLAB \d\.\d MAT-file/.test(start),
    what: 'a MATLAB file',
    fix: `${AS_CSV}, or as NetCDF.`,
  },
  {
    recognises: bulletin('GRIB', [1, 2]),
    what: 'a GRIB file',
    fix: 'Convert it to NetCDF, as with "cdo -f nc4 copy".',
  },
  { recognises: marked('0e031301'), what: 'an HDF4 file', fix: 'Convert it to NetCDF, as with "h4tonccf".' },
  {
    recognises: bulletin('BUFR', [2, 3, 4]),
    what: 'a BUFR file',
    fix: 'Give the departures that the assimilation wrote for these observations, or decode them to a table.',
  },
  {
    recognises: isBinaryGsi,
    what: 'a binary GSI diagnostic file, and only those in NetCDF are read',
    fix: 'Run GSI with netcdf_diag=.true. in its namelist SETUP.',
  },
  {
    recognises: (start) => firstRecord(start) !== undefined,
    what: 'a file of unformatted Fortran records, in a layout that is not known',
    fix: 'Write its departures as a text table or as NetCDF.',
  },
  {
    recognises: text(/^version https:\/\/git-lfs\.github\.com\/spec\/v\d/),
    what: 'a Git LFS pointer, and not the data that it stands for',
    fix: 'Fetch them with "git lfs pull".',
  },
  {
    recognises: text(/^(\.\.\/)*(\.git)?\/annex\/objects\//),
    what: 'a git-annex pointer, and not the data that it stands for',
    fix: 'Fetch them with "git annex get FILE".',
  },
  {
    // A line of WRFDA's (a20, i8), which names a kind of report, and then a count of levels.
    recognises: text(
      /^(?=.{28}\r?\n| *(synop|metar|ships|sound|geoamv|airep|buoy) ) *[a-z][a-z_\d]+ +\d+ *\r?\n( +\d+){1,2} *\r?\n/i,
    ),
    what: "WRFDA's list of departures (gts_omb_oma), whose layout changes with each kind of report",
    fix: 'Write its rows as a table with the columns variable, station, latitude, longitude, level, omb, oma and sigmaO.',
  },
  {
    recognises: text(/^.{0,60} number-of-pixels *:/),
    what: "WRFDA's text file of radiance departures",
    fix: 'Write its rows as a table with the columns profile, channel, latitude, longitude, omb, oma and sigmaO.',
  },
  {
    recognises: text(/^ *TOTAL *= *\d+, *MISS\. *=/),
    what: "WRFDA's input (ob.ascii), which has observations and no departures",
    fix: 'Write the rows of its output, gts_omb_oma, as a table.',
  },
  {
    recognises: text(/^\s*(\/\/[^\r\n]*[\r\n]\s*)*\{[^]{0,300}"kind"\s*:/),
    what: 'JSON: an experiment or a saved result, and not a data file',
    fix: 'Name the data files. If a glob caught this one, narrow it.',
  },
  {
    recognises: text(/^\s*(\{\s*("[^"\n]*"\s*:|\})|\[\s*(\{\s*"|\[\s*["\d-]))/),
    what: 'JSON, which is not read as data',
    fix: `${AS_CSV}, with one row for each observation.`,
  },
  {
    recognises: text(/^\s*<(!doctype html|html[\s>])/i),
    what: 'a web page, as a download that failed may leave',
    fix: 'Download the data again, by their direct link.',
  },
  { recognises: text(/^\s*<\?xml\s/), what: 'XML, which is not read as data', fix: `${AS_CSV}.` },
];

/** @param head The file's first bytes, after any gzip is undone. No reader has claimed it but that of text tables. */
export function refuseUnreadable(file: DataFile, head: Buffer): void {
  const start = head.toString('latin1');
  const known = UNREADABLE.find((each) => each.recognises(start));
  if (known) throw new DataError(file.name, `This is ${known.what}.`, known.fix);
}
