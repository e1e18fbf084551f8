// Writes the synthetic grids of the field examples: npx tsx scripts/examples/fields.ts
import { writeFileSync } from 'node:fs';
import { paperStates, ringFile, seaFile } from '../../test/support/synthetic-fields';

const { fine, coarse } = paperStates();
writeFileSync('examples/data/synthetic-ring.nc', ringFile(fine));
writeFileSync('examples/data/synthetic-ring-coarse.nc', ringFile(coarse));
writeFileSync('examples/data/synthetic-sea.nc', seaFile());
