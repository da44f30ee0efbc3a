import { cpus } from 'node:os';
import { benchChecks } from './checks';
import { benchDesks } from './desks';
import { benchDrivers } from './drivers';
import { benchEngine } from './engine';
import { benchLcvar } from './lcvar';
import { benchLinks } from './links';
import { benchMultifactor } from './multifactor';
import { benchPage } from './page';
import { benchReading } from './reading';
import { benchScale } from './scale';
import { benchVolatility } from './volatility';

/** A part fails by throwing or by returning false. */
const PARTS = new Map<string, () => unknown>([
  ['engine', benchEngine],
  ['scale', benchScale],
  ['reading', benchReading],
  ['checks', benchChecks],
  ['volatility', benchVolatility],
  ['multifactor', benchMultifactor],
  ['links', benchLinks],
  ['drivers', benchDrivers],
  ['lcvar', benchLcvar],
  ['page', benchPage],
  ['desks', benchDesks],
]);

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !PARTS.has(name));
if (unknown !== undefined) {
  console.error(`The benchmark has no part "${unknown}". Choose from: ${[...PARTS.keys()].join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const [name, part] of PARTS) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.log(`\n${name}`);
  if ((await part()) === false) process.exitCode = 1;
}
