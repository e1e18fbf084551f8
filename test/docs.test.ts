import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withFieldTable } from '../scripts/field-tables';
import { kindOutlines } from '../src/experiments/json-schema';

test.each(await kindOutlines())(
  'docs/%s.md lists the fields of its schema (npm run docs)',
  (kind, outline) => {
    const page = readFileSync(`docs/${kind}.md`, 'utf8');
    expect(page).toBe(withFieldTable(page, outline));
  },
);
