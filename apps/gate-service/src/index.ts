export { gateCommand, startGateService, type GateSettings } from './gate-service';
