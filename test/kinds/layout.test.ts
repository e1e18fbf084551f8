import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KINDS } from '../../src/kinds/registry';

const COMMON = ['compute', 'figures', 'findings', 'guide', 'index', 'schema', 'values'];

test.each(Object.keys(KINDS))('%s has the files that every kind has, and no others', async (name) => {
  const kind = (await KINDS[name]()).default;
  const own = [kind.draft && 'draft', kind.export && 'exports'].filter(Boolean);
  const found = readdirSync(`src/kinds/${name}`).map((file) => file.replace(/\.ts$/, ''));
  expect(found.sort()).toEqual([...COMMON, ...own].sort());
});
