import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { costOf, type Cost } from './process';

/** Unset, so that OpenBLAS picks its fastest kernels and uses every core. */
const FREE_BLAS = {
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
  OPENBLAS_NUM_THREADS: undefined,
  OMP_NUM_THREADS: undefined,
};
export const ENVIRONMENT = { ...FREE_BLAS, REPORT_MEMORY: '1', PYTHONDONTWRITEBYTECODE: '1' };

export const scriptPath = (name: string) => fileURLToPath(new URL(`../numpy/${name}.py`, import.meta.url));

/** The first Python that has the modules, by its own path, so that no launcher is timed. Else a note. */
export function pythonWith(...modules: string[]): string | undefined {
  for (const name of [process.env.PYTHON ?? [], 'python3', '/usr/bin/python3', 'python'].flat()) {
    const run = spawnSync(name, ['-c', `import sys, ${modules.join(', ')}; print(sys.executable)`], {
      encoding: 'utf8',
    });
    if (run.status === 0) return run.stdout.trim();
  }
  console.log(
    `  No Python has ${modules.join(' and ')}, so that comparison is skipped. PYTHON may name one.`,
  );
  return undefined;
}

export function costOfScript(python: string, name: string, args: string[], runs: number): Cost {
  return costOf(python, [scriptPath(name), ...args], runs, ENVIRONMENT);
}
