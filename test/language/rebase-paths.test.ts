import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { afterEach, expect, test, vi } from 'vitest';
import { contentAt, rebasePaths } from '../../src/language/rebase-paths';
import { scratchFolder } from '../support/scratch';

afterEach(() => vi.unstubAllEnvs());

const textOf = (files) => `// a.csv\n{ "title": "a.csv", "data": { "files": ${JSON.stringify(files)} } }`;

test('relative paths lead to the same files from the new folder, and nothing else changes', () => {
  const folder = scratchFolder({ '$odd.csv': '' });
  vi.stubEnv('REPERR_ROOT', folder);
  vi.stubEnv('REPERR_RUN', 'run1');
  const moved = ['a.csv', 'data/*/b.nc', '$odd.csv', '$REPERR_RUN/c.csv', 'data/$REPERR_UNSET/d.csv'];
  const fixed = [join(folder, 'a.csv'), '~/a.csv', '$REPERR_ROOT/a.csv', '${REPERR_UNSET}/a.csv'];
  expect(rebasePaths(textOf([...moved, ...fixed]), folder, join(folder, 'other'))).toBe(
    textOf([...moved.map((path) => `../${path}`), ...fixed]),
  );
  expect(parse(rebasePaths(textOf(['../a.csv', './b.csv']), join(folder, 'sub'), folder)).data.files).toEqual(
    ['a.csv', 'sub/b.csv'],
  );
  expect(rebasePaths(textOf(['./a.csv']), folder, folder)).toBe(textOf(['./a.csv']));
});

test('only an experiment that goes to a known folder is changed', () => {
  const [folder, text] = [scratchFolder(), textOf(['a.csv'])];
  const at = (path, suffix) => contentAt(path, text, { id: '', title: '', suffix }, folder);
  expect(at(join(folder, 'other', 'x.json'), '.network.reperr.json')).toBe(textOf(['../a.csv']));
  expect(at(join(folder, 'other', 'x.json'), '.errors.csv')).toBe(text);
  expect(at('/dev/stdout', '.network.reperr.json')).toBe(text);
});
