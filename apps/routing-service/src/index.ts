export { routerModuleOption, routingCommand, startRoutingService } from './routing-service';
export { routerNameOf } from './router-modules';
