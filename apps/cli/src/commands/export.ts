import { InputError, MODEL_FORMATS, type FormulationName } from '@standplan/domain';
import { loadAndWarn } from '@standplan/jobs';
import { checkOutputFolder, writeOutputs } from '@standplan/results';
import type { LoadOptions } from '@standplan/scenarios';
import { replicasSetting } from '@standplan/service';
import { Command } from 'commander';
import { basename, dirname, extname } from 'node:path';
import { formulationOption } from '../options/planning-options';
import { withScenarioOptions } from '../options/scenario-options';
import { withPeerOptions } from '../options/service-options';
import { Services, type ServiceFlags } from '../planning/services';

interface ExportFlags extends LoadOptions, ServiceFlags {
  readonly out: string;
  readonly formulation: FormulationName;
}

async function exportModel(file: string, flags: ExportFlags): Promise<void> {
  const { out, formulation } = flags;
  const format = MODEL_FORMATS.find((each) => extname(out).toLowerCase() === `.${each}`);
  if (!format)
    throw InputError.of(
      `The format of ${out} cannot be told from its name`,
      'End it in .lp or .mps',
    );
  const { scenario, files } = await loadAndWarn(file, { ...flags, withoutLayout: true });
  await checkOutputFolder(dirname(out), [basename(out)], files);

  const model = await Services.using(flags, async (services) =>
    (await services.gate()).exportModel(scenario, { formulation, format }),
  );
  await writeOutputs(dirname(out), { [basename(out)]: model });
  console.log(`Wrote the ${formulation} model to ${out}`);
}

export const exportCommand = () =>
  withPeerOptions(
    withScenarioOptions(
      new Command('export')
        .description('write the stand model as LP or MPS, for another solver')
        .argument('<scenario>', 'a scenario.json')
        .requiredOption('--out <file>', 'the file to write, ending in .lp or .mps')
        .addOption(formulationOption())
        .addOption(replicasSetting('--gate-service', 'use this gate service')),
    ),
  ).action(exportModel);
