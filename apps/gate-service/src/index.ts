export { gateCommand, startGateService } from './gate-service';
