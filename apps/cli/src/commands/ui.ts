import { Command } from 'commander';

export const uiCommand = () => new Command('ui');
