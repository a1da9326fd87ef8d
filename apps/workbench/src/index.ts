export { startWorkbench, type WorkbenchSettings } from './server/start-workbench';
export { defaultStateFolder } from './server/state-files';
