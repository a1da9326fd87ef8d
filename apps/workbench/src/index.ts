export { startWorkbench, type WorkbenchSettings } from './server/start-workbench';
export { defaultStateFolder } from './server/state-files';
export { changeReader, type StreamedChange } from './live/publishing';
export { backtest, type Backtest } from './live/backtest';
export { troublesOf } from './live/troubles';
