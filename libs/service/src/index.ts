export { parseAddress, parseReplicas, type Address } from './address';
export { CLIENT_OPTIONS, RUN_ID_HEADER } from './channel-options';
export {
  listenSetting,
  positiveNumber,
  replicasSetting,
  setting,
  wholeNumberFrom,
} from './command/options';
export {
  allowInsecureOption,
  peerOptions,
  peerSettingsOf,
  type PeerFlags,
} from './command/peer-options';
export { EXIT, reportError, runProgram } from './command/run-program';
export { serviceCommand, workersOption } from './command/service-command';
export { peerSecurity, type PeerSettings, type Retry } from './security/peer-security';
export { secretsFor } from './security/server-security';
export { Admission } from './server/admission';
export { createLog, type RunContext } from './server/call-log';
export { blaming } from './server/blaming';
export {
  DEFAULT_MAX_QUEUE,
  startServer,
  type RunningService,
  type ServerSettings,
} from './server/start-server';
export { inOwnThread, isLarge } from './workers/own-thread';
export type { WorkControl } from './workers/protocol';
export { serveWork, whileWanted } from './workers/serve-work';
export { busyGauge, WorkerPool, workersOf, type WorkerSettings } from './workers/worker-pool';
