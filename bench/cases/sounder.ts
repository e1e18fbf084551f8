/** A hyperspectral sounder beside the script that it replaces, as whole processes. The files take 10 GB of the temporary folder. */
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { checkAgreement } from '../support/agreement';
import { temporaryFile, temporaryPath } from '../support/files';
import { costOfCli, type Cost } from '../support/process';
import { costOfScript, pythonWith, scriptPath } from '../support/python';
import type { Row } from '../support/rows';

const MATRIX = { matrix: { across: 'channel' } };
const MOST_MEGABYTES = 600;

interface Job {
  name: string;
  /** Locations and channels. */
  shape: [number, number];
  files: number;
  fields?: object;
  flags?: string[];
  /** How many times as fast as the script the workbench should be. */
  target?: number;
}

const ONE: Job = { name: 'R from 60,000 × 616', shape: [60_000, 616], files: 1, fields: MATRIX, target: 0.5 };
const TEN: Job = { ...ONE, name: 'R from ten such files', files: 10, target: undefined };
const JOBS: Job[] = [
  ONE,
  TEN,
  { ...ONE, name: 'R from one that is compressed', flags: ['--deflate'], target: undefined },
  { name: 'Each of 8461 channels at 10,000 locations', shape: [10_000, 8461], files: 1, target: 1 },
];

function costsOf({ shape, files, fields, flags = [] }: Job, python: string): [ours: Cost, theirs: Cost] {
  const paths = Array.from({ length: files }, (_, day) => {
    const path = temporaryPath(`sounder/${day}.nc`);
    execFileSync(python, [
      scriptPath('write_sounder'),
      path,
      ...shape.map(String),
      '--day',
      String(day),
      ...flags,
    ]);
    return path;
  });
  const file = temporaryFile('sounder.reperr.json', {
    kind: 'departures',
    data: { files: paths },
    ...fields,
  });
  const runs = files > 1 ? 1 : 3;
  const [ours, theirs] = [
    costOfCli(['run', file, '--json'], runs),
    costOfScript(python, 'sounder', [file], runs),
  ];
  checkAgreement(ours, theirs);
  for (const path of paths) rmSync(path);
  return [ours, theirs];
}

export default function (): Row[] {
  const python = pythonWith('numpy', 'netCDF4');
  if (!python) return [];
  let one: Cost | undefined;
  return JOBS.filter(({ name }) => name.includes(process.env.JOB ?? '')).flatMap((job): Row[] => {
    const [ours, theirs] = costsOf(job, python);
    if (job === ONE) one = ours;
    const growth =
      job === TEN && one
        ? [{ measure: '  over one file', value: ours.seconds / one.seconds, unit: '×', target: 10 }]
        : [];
    return [
      {
        measure: job.name,
        value: ours.seconds,
        unit: 's',
        reference: { name: 'NumPy', value: theirs.seconds },
      },
      {
        measure: '  speed-up',
        value: theirs.seconds / ours.seconds,
        unit: '×',
        target: job.target,
        higherIsBetter: true,
      },
      ...growth,
      {
        measure: '  peak memory',
        value: ours.megabytes,
        unit: 'MB',
        target: job.flags ? undefined : MOST_MEGABYTES,
        reference: { name: 'NumPy', value: theirs.megabytes },
      },
    ];
  });
}
