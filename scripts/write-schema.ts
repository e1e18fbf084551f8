// Writes the JSON Schema that editors use, from the kinds' own schemas.
import { writeFileSync } from 'node:fs';
import { experimentJsonSchema, withoutValidation } from '../src/assist/json-schema';

const schema = await experimentJsonSchema();
writeFileSync('dist/experiment.schema.json', JSON.stringify(schema));
writeFileSync('dist/completion.schema.json', JSON.stringify(withoutValidation(schema)));
