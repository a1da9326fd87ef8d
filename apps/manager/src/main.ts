import { runProgram } from '@standplan/service';
import { managerCommand } from './manager-service';

await runProgram(managerCommand());
