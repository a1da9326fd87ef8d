import { GateClient } from '@standplan/client';
import { InputError, MODEL_FORMATS, type FormulationName } from '@standplan/domain';
import { checkOutputFolder, writeOutputs, type LoadOptions } from '@standplan/formats';
import { startGateService } from '@standplan/gate-service';
import { addressOption } from '@standplan/service';
import { Command } from 'commander';
import { basename, dirname, extname } from 'node:path';
import { formulationOption } from '../options/planning-options';
import { loadAndWarn, withScenarioOptions } from '../options/scenario-options';

interface ExportFlags extends LoadOptions {
  readonly out: string;
  readonly formulation: FormulationName;
  readonly gateService?: string;
}

async function exportModel(file: string, flags: ExportFlags): Promise<void> {
  const { out, formulation, gateService } = flags;
  const format = MODEL_FORMATS.find((each) => extname(out).toLowerCase() === `.${each}`);
  if (!format)
    throw InputError.of(
      `The format of ${out} cannot be told from its name`,
      'End it in .lp or .mps',
    );
  const { scenario, files } = await loadAndWarn(file, { ...flags, withoutLayout: true });
  await checkOutputFolder(dirname(out), [basename(out)], files);

  const service = gateService
    ? { address: gateService, close: () => Promise.resolve() }
    : await startGateService();
  const client = new GateClient(service.address);
  try {
    await writeOutputs(dirname(out), {
      [basename(out)]: await client.exportModel(scenario, { formulation, format }),
    });
  } finally {
    client.close();
    await service.close();
  }
  console.log(`Wrote the ${formulation} model to ${out}`);
}

export const exportCommand = () =>
  withScenarioOptions(
    new Command('export')
      .description('write the stand model as LP or MPS, for another solver')
      .argument('<scenario>', 'a scenario.json')
      .requiredOption('--out <file>', 'the file to write, ending in .lp or .mps')
      .addOption(formulationOption())
      .addOption(addressOption('--gate-service', 'use this gate service')),
  ).action(exportModel);
