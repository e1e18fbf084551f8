// Writes the synthetic network of the cross-validation examples: npx tsx scripts/examples/stations.ts
import { writeFileSync } from 'node:fs';
import { stationRows, toTable } from '../../test/support/station-network';

const box = { west: -4, east: 8, south: 44, north: 51 };
const rows = stationRows({ stations: 120, times: 90, length: 120, ratio: 0.5, box });
writeFileSync('examples/data/synthetic-stations.csv', toTable(rows));
