// Plans a scenario through a running manager, and prints each round and the first few stands.
//
//   node plan-a-day.mjs SCENARIO.json HOST:PORT
import { loadScenario, ManagerClient, plan } from 'standplan';

const [file, address] = process.argv.slice(2);
const { scenario } = await loadScenario(file);
const manager = new ManagerClient(address, { token: process.env.STANDPLAN_PEER_TOKEN });
try {
  const { solution } = await plan(manager, scenario, {
    timeLimitSeconds: 10,
    onEvent(event) {
      if (event.type === 'round')
        console.log(`round ${event.round.number}: ${event.round.conflicts} conflicts`);
    },
  });
  console.log(`cost ${solution.cost.toFixed(2)}`);
  for (const [stay, stand] of [...solution.plan].slice(0, 5))
    console.log(stay, stand ?? 'unassigned');
} finally {
  manager.close();
}
