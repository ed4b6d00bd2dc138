// Measures one contender in each row named, and prints the measurements as JSON.
import { rows } from '../rows/index.mts';
import type { Measurement } from './row.mts';

const [library, ...rowNames] = process.argv.slice(2);
const measurements: Measurement[] = [];
for (const rowName of rowNames) {
  const contender = rows.find((row) => row.name === rowName)?.contenders[library];
  if (!contender) throw new Error(`No row "${rowName}" has the contender "${library}".`);
  measurements.push(await contender());
}

console.log(JSON.stringify(measurements));
