export {
  routerModuleOption,
  routingCommand,
  startRoutingService,
  type RoutingSettings,
} from './routing-service';
export { routerNameOf } from './router-modules';
