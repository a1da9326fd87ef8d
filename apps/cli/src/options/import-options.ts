import type { Command } from 'commander';

/** Adds the flags whose values are `ImportOptions`. */
export const withImportOptions = (command: Command) =>
  command
    .optionsGroup('Reading the schedule:')
    .option('--time-zone <zone>', "the airport's IANA time zone, such as Europe/London")
    .option('--encoding <name>', 'the code page of a file that is not Unicode')
    .option('--airport <code>', 'the airport to take from a file that has several')
    .option('--first-day <date>', 'keep the stays on the ground from this day on');
