// Writes the synthetic network of the field-observations example: npx tsx scripts/examples/mesonet.ts
import { writeFileSync } from 'node:fs';
import { denseNetwork } from '../../test/support/dense-network';

writeFileSync('examples/data/synthetic-mesonet.csv', denseNetwork({ stations: 400, times: 12 }));
