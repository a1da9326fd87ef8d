import { serveWork } from '@standplan/service';
import { doRoutingWork } from './routing-work';

serveWork(doRoutingWork);
