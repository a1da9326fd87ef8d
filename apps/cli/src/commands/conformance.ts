import { RoutingClient } from '@standplan/client';
import { checkConformance } from '@standplan/coordination';
import { EXIT, peerSettingsOf, positiveNumber, type PeerFlags } from '@standplan/service';
import { Command } from 'commander';
import { withPeerOptions } from '../options/service-options';

const MAX_FAULTS_SHOWN = 3;

async function conformance(
  address: string,
  flags: PeerFlags & { router?: string; timeout: number },
): Promise<void> {
  const client = new RoutingClient(address, {
    ...peerSettingsOf(flags, 'routing'),
    retrySeconds: flags.retrySeconds ?? 0,
  });
  let [passed, failed] = [0, 0];
  try {
    for await (const { name, faults } of checkConformance(
      client,
      flags.router ?? '',
      flags.timeout,
    )) {
      console.log(`${faults.length === 0 ? 'ok  ' : 'FAIL'}  ${name}`);
      for (const fault of faults.slice(0, MAX_FAULTS_SHOWN)) console.log(`        ${fault}`);
      if (faults.length > MAX_FAULTS_SHOWN)
        console.log(`        … and ${faults.length - MAX_FAULTS_SHOWN} more`);
      if (faults.length === 0) passed++;
      else failed++;
    }
  } finally {
    client.close();
  }
  console.log(`\nThe server passes ${passed} of ${passed + failed} checks.`);
  process.exitCode = failed === 0 ? EXIT.done : EXIT.brokenRule;
}

export const conformanceCommand = () =>
  withPeerOptions(
    new Command('conformance')
      .description('test a routing service against the contract')
      .argument('<host:port>', 'the server to test')
      .option('--router <name>', "the router to ask for (default: the server's own)")
      .option('--timeout <seconds>', 'how long each check may take', positiveNumber, 20),
  ).action(conformance);
