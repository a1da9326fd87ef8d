export { parseAddress } from './address';
export { CLIENT_OPTIONS } from './channel-options';
export { EXIT, runProgram } from './command/run-program';
export { addressOption, serviceCommand } from './command/service-command';
export { startServer, type RunningService, type ServerSettings } from './start-server';
export { errorOfCall } from './statuses';
export type { WorkControl } from './workers/protocol';
export { serveWork } from './workers/serve-work';
export { WorkerPool, type WorkerSettings } from './workers/worker-pool';
