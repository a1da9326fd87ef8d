export { routingCommand, startRoutingService } from './routing-service';
