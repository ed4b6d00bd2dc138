// Measures one contender of one row, and prints the measurement as JSON.
import { rows } from '../rows/index.mts';

const [rowName, library] = process.argv.slice(2);
const contender = rows.find((row) => row.name === rowName)?.contenders[library];
if (!contender) throw new Error(`No row "${rowName}" has the contender "${library}".`);

console.log(JSON.stringify(await contender()));
