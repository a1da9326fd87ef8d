export { managerCommand, startManager, type ManagerSettings } from './manager-service';
