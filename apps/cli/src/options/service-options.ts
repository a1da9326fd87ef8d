import { allowInsecureOption, peerOptions } from '@standplan/service';
import type { Command } from 'commander';

/** Adds the flags whose values are `PeerFlags`. */
export function withPeerOptions(command: Command): Command {
  command.optionsGroup('Calling services elsewhere:');
  for (const option of [...peerOptions(), allowInsecureOption()]) command.addOption(option);
  return command;
}
