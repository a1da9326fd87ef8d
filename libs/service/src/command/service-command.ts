import { Command, type Option } from 'commander';
import { LOG_LEVELS } from '../server/call-log';
import {
  DEFAULT_MAX_QUEUE,
  type RunningService,
  type ServerSettings,
} from '../server/start-server';
import { listenSetting, setting, wholeNumberFrom } from './options';
import { allowInsecureOption } from './peer-options';

export interface ServiceDescription<Settings> {
  readonly name: string;
  readonly title: string;
  readonly defaultPort: number;
  readonly options: readonly Option[];
  readonly start: (settings: Settings) => Promise<RunningService>;
}

export const workersOption = () =>
  setting('--workers <n>', 'worker threads (default: one for each core, and at least 2)').argParser(
    wholeNumberFrom(1, 256),
  );

/** The listeners stay, so that a signal sent twice does not cut a drain short. */
const nextSignal = () =>
  new Promise<string>((resolve) =>
    ['SIGINT', 'SIGTERM'].forEach((name) => process.on(name, resolve)),
  );

/** The command that runs a service until SIGTERM, which drains it, or SIGINT, which does not. */
export function serviceCommand<Settings extends ServerSettings>(
  service: ServiceDescription<Settings>,
): Command {
  const command = new Command(service.name).description(`run the ${service.title}`);
  const options = [
    listenSetting('--listen', 'where to listen; port 0 takes a free one').default(
      `127.0.0.1:${service.defaultPort}`,
    ),
    setting('--tls-cert <file>', 'serve TLS with this certificate'),
    setting('--tls-key <file>', 'its private key'),
    setting('--tls-client-ca <file>', 'take only clients whose certificates this authority signed'),
    setting(
      '--token-file <file>',
      'take only calls with this bearer token; or set STANDPLAN_TOKEN',
    ),
    allowInsecureOption(),
    listenSetting('--metrics-listen', 'serve /metrics and /healthz over plain HTTP here'),
    setting('--log-level <level>', 'what to log, as JSON on standard error')
      .choices(LOG_LEVELS)
      .default('info'),
    setting('--max-queue <n>', 'calls that may wait for their turn')
      .argParser(wholeNumberFrom(0))
      .default(DEFAULT_MAX_QUEUE),
    setting('--drain-seconds <n>', 'how long calls may go on after SIGTERM')
      .argParser(wholeNumberFrom(0))
      .default(60),
    ...service.options,
  ];
  for (const option of options) command.addOption(option);
  return command.action(async (settings: Settings & { drainSeconds: number }) => {
    const signal = nextSignal();
    const running = await service.start({
      ...settings,
      token: process.env.STANDPLAN_TOKEN,
      reflection: true,
    });
    await running.close((await signal) === 'SIGTERM' ? settings.drainSeconds : 0);
  });
}
