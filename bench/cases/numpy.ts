/** The workbench beside the script that it replaces, as whole processes. JOB=TEXT keeps the jobs so named. */
import { temporaryFile } from '../support/files';
import { JOBS, type Job } from '../support/jobs';
import { costOfCli, type Cost } from '../support/process';
import { costOfScript, pythonWith } from '../support/python';
import type { Row } from '../support/rows';
import { timeOf, valuesOnly } from '../support/timing';

const TOLERANCE = 1e-6;

type Printed = { cases: { values: Record<string, number | number[]> }[]; seconds: number };

/** Every value of the script's must be the workbench's too, to a share of its largest entry. */
function checkAgreement(ours: Cost, theirs: Cost): void {
  const [a, b] = [ours, theirs].map(({ output }) => (JSON.parse(output) as Printed).cases);
  if (a.length !== b.length) throw new Error(`There are ${a.length} cases, but NumPy has ${b.length}.`);
  for (const [index, { values }] of b.entries()) {
    for (const [name, value] of Object.entries(values)) {
      const [got, wanted] = [[a[index].values[name]].flat(), [value].flat()];
      const allowed = TOLERANCE * wanted.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
      const at = wanted.findIndex((each, i) => !(Math.abs(each - got[i]) <= allowed));
      if (at >= 0 || got.length !== wanted.length)
        throw new Error(`${name} of case ${index}: ${got[at]}, but NumPy has ${wanted[at]}.`);
    }
  }
}

async function againstFft(
  { fft }: Job,
  python: string,
  experiment: object,
  ours: Cost,
  label: string,
): Promise<Row[]> {
  if (!fft) return [];
  const theirs = costOfScript(
    python,
    fft[0],
    [temporaryFile('fft.json', experiment), '--repeat', ...fft.slice(1)],
    1,
  );
  checkAgreement(ours, theirs);
  const value = await timeOf(await valuesOnly(experiment), { runs: 31, warmUps: 100 });
  const reference = {
    name: 'NumPy with the FFT',
    value: 1000 * (JSON.parse(theirs.output) as Printed).seconds,
  };
  return [
    {
      measure: `  computing only${label}`,
      value,
      unit: 'ms',
      reference,
      target: label ? undefined : Number((2 * reference.value).toPrecision(3)),
    },
  ];
}

async function measure(job: Job): Promise<Row[]> {
  const [small, large] = [1, 10].map((scale) => job.experiment(scale));
  if (!small || !large) {
    console.log(`  ${job.name}: skipped, since its public data are not beside the project.`);
    return [];
  }
  const [file, largeFile] = [small, large].map((each, i) => temporaryFile(`job-${i}.reperr.json`, each));
  const [ours, grown] = [costOfCli(['run', file, '--json'], 7), costOfCli(['run', largeFile, '--json'])];
  const growth: Row[] = [
    {
      measure: '  ten times the size',
      value: grown.seconds,
      unit: 's',
      reference: { name: 'the job', value: ours.seconds },
    },
    {
      measure: '  its peak memory',
      value: grown.megabytes,
      unit: 'MB',
      reference: { name: 'the job', value: ours.megabytes },
    },
  ];
  const time = { measure: job.name, value: ours.seconds, unit: 's' };
  const memory = { measure: '  peak memory', value: ours.megabytes, unit: 'MB' };
  const python = pythonWith('numpy', ...(job.modules ?? []));
  if (!python) return [time, memory, ...growth];
  const [plain, solved] = [[], ...(job.solves ? [['--solve']] : [])].map((flags) => {
    const theirs = costOfScript(python, job.script, [file, ...flags], 3);
    checkAgreement(ours, theirs);
    return theirs;
  });
  return [
    { ...time, reference: { name: 'NumPy', value: plain.seconds } },
    {
      measure: '  speed-up',
      value: plain.seconds / ours.seconds,
      unit: '×',
      target: job.target,
      higherIsBetter: true,
    },
    ...(solved
      ? [{ measure: '  speed-up if NumPy solves', value: solved.seconds / ours.seconds, unit: '×' }]
      : []),
    { ...memory, reference: { name: 'NumPy', value: plain.megabytes } },
    ...(await againstFft(job, python, small, ours, '')),
    ...growth,
    ...(await againstFft(job, python, large, grown, ', ten times the size')),
  ];
}

export default async function (): Promise<Row[]> {
  const rows = [];
  for (const job of JOBS.filter(({ name }) => name.includes(process.env.JOB ?? '')))
    rows.push(...(await measure(job)));
  return rows;
}
