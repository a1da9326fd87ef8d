export { parseReplicas, targetOf } from './address';
export { CLIENT_OPTIONS, MAX_MESSAGE_BYTES, RUN_ID_HEADER } from './channel-options';
export { positiveNumber, replicasSetting, setting, wholeNumberFrom } from './command/options';
export {
  allowInsecureOption,
  peerOptions,
  peerSettingsOf,
  type PeerFlags,
} from './command/peer-options';
export { EXIT, reportError, runProgram } from './command/run-program';
export { serviceCommand, workersOption } from './command/service-command';
export { peerSecurity, type PeerSettings } from './security/peer-security';
export { Admission } from './server/admission';
export type { RunContext } from './server/call-log';
export {
  DEFAULT_MAX_QUEUE,
  startServer,
  type RunningService,
  type ServerSettings,
} from './server/start-server';
export type { WorkControl } from './workers/protocol';
export { serveWork } from './workers/serve-work';
export { WorkerPool, type WorkerSettings } from './workers/worker-pool';
