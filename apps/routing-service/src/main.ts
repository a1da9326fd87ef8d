import { runProgram } from '@standplan/service';
import { routingCommand } from './routing-service';

await runProgram(routingCommand());
