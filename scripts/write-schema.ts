// Writes the JSON Schema that editors use, from the kinds' own schemas.
import { writeFileSync } from 'node:fs';
import { experimentJsonSchema } from '../src/assist/json-schema';

writeFileSync('dist/experiment.schema.json', JSON.stringify(await experimentJsonSchema()));
