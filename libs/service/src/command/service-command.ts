import { Command, InvalidArgumentError, Option } from 'commander';
import { once } from 'node:events';
import { parseAddress } from '../address';
import type { RunningService, ServerSettings } from '../start-server';

export function addressOption(flag: string, description: string): Option {
  return new Option(`${flag} <host:port>`, description).argParser((text) => {
    try {
      parseAddress(text);
    } catch {
      throw new InvalidArgumentError('Write HOST:PORT, such as 127.0.0.1:50051.');
    }
    return text;
  });
}

export interface ServiceDescription<Settings> {
  readonly name: string;
  readonly title: string;
  readonly defaultPort: number;
  readonly options?: readonly Option[];
  readonly start: (settings: Settings) => Promise<RunningService>;
}

/** The command that runs a service until it is told to stop. */
export function serviceCommand<Settings extends ServerSettings>(
  service: ServiceDescription<Settings>,
): Command {
  const command = new Command(service.name)
    .description(`run the ${service.title}`)
    .addOption(
      addressOption('--listen', 'where to listen; port 0 takes a free one').default(
        `127.0.0.1:${service.defaultPort}`,
      ),
    )
    .option('--allow-insecure', 'listen beyond loopback although calls are not authenticated');
  for (const option of service.options ?? []) command.addOption(option);
  return command.action(async (settings: Settings) => {
    const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    const running = await service.start(settings);
    console.log(`The ${service.title} is listening on ${running.address}`);
    await stopped;
    await running.close();
  });
}
