import { runTask } from '@standplan/allocation';
import { serveWork } from '@standplan/service';

serveWork(runTask);
