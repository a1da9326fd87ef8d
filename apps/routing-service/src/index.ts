export { routerModuleOption, routingCommand, startRoutingService } from './routing-service';
