/** `npm run bench [-- NAME...]`. Each figure is a ratio to a peer or a baseline that is measured in the same run. */
import { missed } from './measure.js';

const USUAL = ['scripts', 'scaling', 'world', 'net', 'load', 'drawing', 'lighting', 'sound', 'match'];
/** This one takes ten minutes, and so runs only when it is named. */
const SUITES = [...USUAL, 'soak'];

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : USUAL) {
  if (!SUITES.includes(name)) throw new Error(`there is no benchmark "${name}"; choose from ${SUITES.join(', ')}`);
  console.log(`\n${name}`);
  await import(`./${name}.js`);
}
if (missed.length > 0) console.log(`\nMissed: ${missed.join('; ')}`);
process.exitCode = Number(missed.length > 0);
