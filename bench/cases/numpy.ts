/** The workbench beside the script that it replaces, as whole processes. JOB=TEXT keeps the jobs so named. */
import { checkAgreement, type Printed } from '../support/agreement';
import { temporaryFile } from '../support/files';
import { JOBS, type Job } from '../support/jobs';
import { costOfCli, type Cost } from '../support/process';
import { costOfScript, pythonWith } from '../support/python';
import type { Row } from '../support/rows';
import { timeOf, valuesOnly } from '../support/timing';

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
