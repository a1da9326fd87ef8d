import { GateClient, ManagerClient, RoutingClient } from '@standplan/client';
import type { GateOptimiser, RouteOptimiser } from '@standplan/domain';
import { startGateService as startGate, type GateSettings } from '@standplan/gate-service';
import { startManager as startLoop, type ManagerSettings } from '@standplan/manager';
import type { RouterFactory } from '@standplan/routing';
import {
  startRoutingService as startRouting,
  type RoutingSettings,
} from '@standplan/routing-service';
import type { RunningService, ServerSettings } from '@standplan/service';
import { COMMAND_FOLDER } from './built';

export const startGateService = (settings: GateSettings = {}) =>
  startGate({ workerFolder: COMMAND_FOLDER, ...settings });

export const startRoutingService = (settings: RoutingSettings = {}) =>
  startRouting({ workerFolder: COMMAND_FOLDER, ...settings });

export const startManager = (settings: ManagerSettings) =>
  startLoop({ workerFolder: COMMAND_FOLDER, ...settings });

export interface ServicesOptions
  extends Pick<ServerSettings, 'logLevel'>, Pick<RoutingSettings, 'routerModule'> {
  /** In place of Standplan's own: an optimiser to serve, or the address of a server. */
  readonly gate?: GateOptimiser | string;
  /** The same, or what a router module exports. */
  readonly router?: RouterFactory | RouteOptimiser | string;
}

export interface Services {
  readonly manager: ManagerClient;
  readonly gate: GateClient;
  readonly routing: RoutingClient;
  readonly addresses: Readonly<Record<'manager' | 'gate' | 'routing', string>>;
  /** Ends all that was started, so that the process can exit. */
  close(): Promise<void>;
}

/** Starts the three services in this process, on free loopback ports, and gives a client of each. */
export async function startServices({
  gate,
  router,
  routerModule,
  logLevel,
}: ServicesOptions = {}): Promise<Services> {
  const open: { close(): Promise<void> | void }[] = [];
  const keep = <T extends (typeof open)[number]>(closable: T) => {
    open.unshift(closable);
    return closable;
  };
  const addressOf = async (starting: Promise<RunningService>) => keep(await starting).address;
  const close = async () => {
    for (const each of open.splice(0)) await each.close();
  };
  try {
    const peers = {
      gate:
        typeof gate === 'string'
          ? gate
          : await addressOf(startGateService({ optimiser: gate, logLevel })),
      routing:
        typeof router === 'string'
          ? router
          : await addressOf(startRoutingService({ router, routerModule, logLevel })),
    };
    const manager = await addressOf(
      startManager({
        gate: { address: peers.gate },
        routing: { address: peers.routing },
        logLevel,
      }),
    );
    return {
      manager: keep(new ManagerClient(manager)),
      gate: keep(new GateClient(peers.gate)),
      routing: keep(new RoutingClient(peers.routing)),
      addresses: { manager, ...peers },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
