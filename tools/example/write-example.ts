// Writes examples/manchester and examples/tutorial. Every run gives the same files.
import { writeOutputs } from '@standplan/results';
import { manchesterFiles } from './manchester-example';
import { tutorialFiles } from './tutorial-files';

await writeOutputs('examples/manchester', manchesterFiles());
await writeOutputs('examples/tutorial', tutorialFiles());
