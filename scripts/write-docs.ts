// Refreshes the field tables in docs/ from the schemas: of every kind, or of those named.
import { readFileSync, writeFileSync } from 'node:fs';
import { kindOutlines } from '../src/assist/json-schema';
import { withFieldTable } from './field-tables';

const named = process.argv.slice(2);
for (const [kind, outline] of await kindOutlines()) {
  const page = `docs/${kind}.md`;
  if (named.length === 0 || named.includes(kind))
    writeFileSync(page, withFieldTable(readFileSync(page, 'utf8'), outline));
}
