export { managerCommand, startManager } from './manager-service';
