import { runProgram } from '@standplan/service';
import { gateCommand } from './gate-service';

await runProgram(gateCommand());
