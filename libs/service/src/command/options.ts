import { InputError } from '@standplan/domain';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseAddress, parseReplicas } from '../address';

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value < 1e9)) throw new InvalidArgumentError('Write a number above 0.');
  return value;
}

export const wholeNumberFrom =
  (least: number, most = 2 ** 32 - 1) =>
  (text: string) => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most) {
      throw new InvalidArgumentError(`Write a whole number from ${least} to ${most}.`);
    }
    return Number(text);
  };

const checkedBy = (check: (text: string) => unknown) => (text: string) => {
  try {
    check(text);
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
  }
  return text;
};

/** A flag that the environment can set too: `--log-level` by STANDPLAN_LOG_LEVEL. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`STANDPLAN_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

export const listenSetting = (flag: string, description: string) =>
  setting(`${flag} <host:port>`, description).argParser(checkedBy(parseAddress));

export const replicasSetting = (flag: string, description: string) =>
  setting(`${flag} <host:port>`, `${description}; join replicas by commas`).argParser(
    checkedBy(parseReplicas),
  );

/** Commander turns a switch on if its variable is there at all, even as "false". This reads the value. */
export function readSwitchesFromEnvironment(command: Command): void {
  for (const option of command.options.filter((each) => each.isBoolean())) {
    if (command.getOptionValueSource(option.attributeName()) !== 'env') continue;
    const value = process.env[option.envVar ?? ''] ?? '';
    if (!/^(1|true|0|false|)$/i.test(value))
      throw InputError.of(`${option.envVar ?? ''} is "${value}"`, 'Write true or false');
    command.setOptionValueWithSource(option.attributeName(), /^(1|true)$/i.test(value), 'env');
  }
}
