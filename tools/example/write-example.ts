// Writes examples/manchester. Every run gives the same files.
import { writeOutputs } from '@standplan/formats';
import { manchesterFiles } from './manchester-example';

await writeOutputs('examples/manchester', manchesterFiles());
