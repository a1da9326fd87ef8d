import { ManagerServiceDefinition } from '@standplan/contracts';
import { getOrCreate } from '@standplan/domain';
import { createLog, type Retry, type ServerSettings } from '@standplan/service';
import type { Peers } from './runs';

/** Logs and counts the calls that a manager has had to make again. */
export function retryRecord(settings: ServerSettings & Peers) {
  const log = createLog(ManagerServiceDefinition.fullName, settings.logLevel);
  const counts = new Map<string, [Record<string, string>, number]>();
  return {
    counter: {
      name: 'peer_retries_total',
      help: 'Calls to another service that failed and were made again.',
      labelNames: ['peer', 'reason'],
      read: () => [...counts.values()],
    },
    onRetry: (retry: Retry) => {
      const { service: peer, address, reason, runId } = retry;
      log.warn({ runId, peer, address, reason }, 'trying a call again');
      getOrCreate(counts, `${peer} ${reason}`, (): [Record<string, string>, number] => [
        { peer, reason },
        0,
      ])[1]++;
      settings[peer.startsWith('gate') ? 'gate' : 'routing'].settings?.onRetry?.(retry);
    },
  };
}
