import { GateClient, RoutingClient } from '@standplan/client';
import {
  DEFAULT_CHECK_SECONDS,
  gateConformance,
  routerConformance,
  type CheckResult,
} from '@standplan/coordination';
import { InputError } from '@standplan/domain';
import { EXIT, peerSettingsOf, positiveNumber, type PeerFlags } from '@standplan/service';
import { Command, Option } from 'commander';
import { withPeerOptions } from '../options/service-options';

interface ConformanceFlags extends PeerFlags {
  readonly service: 'routing' | 'gate';
  readonly router?: string;
  readonly timeout: number;
}

const MAX_FAULTS_SHOWN = 3;

async function show(results: AsyncIterable<CheckResult>): Promise<void> {
  let [passed, failed] = [0, 0];
  for await (const { name, faults } of results) {
    console.log(`${faults.length === 0 ? 'ok  ' : 'FAIL'}  ${name}`);
    for (const fault of faults.slice(0, MAX_FAULTS_SHOWN)) console.log(`        ${fault}`);
    if (faults.length > MAX_FAULTS_SHOWN)
      console.log(`        … and ${faults.length - MAX_FAULTS_SHOWN} more`);
    if (faults.length === 0) passed++;
    else failed++;
  }
  console.log(`\nThe server passes ${passed} of ${passed + failed} checks.`);
  process.exitCode = failed === 0 ? EXIT.done : EXIT.brokenRule;
}

async function conformance(address: string, flags: ConformanceFlags): Promise<void> {
  const { service, router, timeout: timeoutSeconds } = flags;
  if (service === 'gate' && router !== undefined)
    throw InputError.of('A gate service has no router', 'Leave out --router');
  const settings = { ...peerSettingsOf(flags, service), retrySeconds: flags.retrySeconds ?? 0 };
  const client =
    service === 'gate' ? new GateClient(address, settings) : new RoutingClient(address, settings);
  await show(
    client instanceof GateClient
      ? gateConformance(client, { timeoutSeconds })
      : routerConformance(client, { router, timeoutSeconds }),
  ).finally(() => client.close());
}

export const conformanceCommand = () =>
  withPeerOptions(
    new Command('conformance')
      .description('test a routing or gate service against the contract')
      .argument('<host:port>', 'the server to test')
      .addOption(
        new Option('--service <kind>', 'what it serves')
          .choices(['routing', 'gate'])
          .default('routing'),
      )
      .option('--router <name>', "the router to ask for (default: the server's own)")
      .option(
        '--timeout <seconds>',
        'how long each check may take',
        positiveNumber,
        DEFAULT_CHECK_SECONDS,
      ),
  ).action(conformance);
