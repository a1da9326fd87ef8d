// npm run bench [-- SUITE...]: measures the built product against its targets.
import { availableParallelism, cpus } from 'node:os';
import { minutesLost, realDelays, shaken } from './chance-suites';
import { DATA, hasData } from './data';
import { replanning, tows } from './day-suites';
import { answering, backtests, kills } from './live-suites';
import { passengers } from './passenger-suite';
import { proofs, quick } from './proof-suites';
import { reading } from './reading-suite';
import { Targets } from './report';
import { report } from './report-suite';
import { routeOnly } from './route-only-suite';
import { routers } from './router-suite';
import { services } from './service-suite';
import { exact, horizons, hubs, wholeDay } from './stand-suites';
import { delay, loop, rounds, scale } from './taxi-suites';

const SUITES = new Map<string, (targets: Targets) => Promise<void> | void>([
  ['quick', quick],
  ['proofs', proofs],
  ['passengers', passengers],
  ['whole-day', wholeDay],
  ['hubs', hubs],
  ['horizons', horizons],
  ['exact', exact],
  ['loop', loop],
  ['routers', routers],
  ['route-only', routeOnly],
  ['rounds', rounds],
  ['delay', delay],
  ['scale', scale],
  ['replan', replanning],
  ['backtest', backtests],
  ['answering', answering],
  ['kills', kills],
  ['shaken', shaken],
  ['real-delays', realDelays],
  ['minutes-lost', minutesLost],
  ['tows', tows],
  ['reading', reading],
  ['report', report],
  ['services', services],
]);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...SUITES.keys()];
if (!names.every((name) => SUITES.has(name))) {
  console.error(`The suites are: ${[...SUITES.keys()].join(', ')}`);
  process.exitCode = 2;
} else if (!hasData) {
  console.error(
    `The benchmark scenarios are not in ${DATA}. Set STANDPLAN_DATA to their folder; see docs/benchmarks.md.`,
  );
  process.exitCode = 2;
} else {
  console.log(
    `${availableParallelism()} cores of ${cpus()[0].model.trim()}, Node ${process.version}`,
  );
  const targets = new Targets();
  for (const name of names) await SUITES.get(name)?.(targets);
  targets.print();
}
