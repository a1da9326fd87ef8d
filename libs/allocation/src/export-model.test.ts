import { FORMULATIONS, MODEL_FORMATS } from '@standplan/domain';
import { bruteForce, FIVE_FLIGHTS, scenarioOf, stand, stay } from '@standplan/testing';
import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { exportModel } from './export-model';

const problem = scenarioOf({
  stands: [
    stand('1', { groups: ['G'] }),
    stand('2 L', { maxSize: 6, groups: ['G'] }),
    stand('3', { blocks: ['2 L'] }),
  ],
  stays: [...FIVE_FLIGHTS, stay('a+b', '11:35', '13:00')],
  weights: { peakConflicts: 1 },
});

it.each(
  FORMULATIONS.flatMap((formulation) => MODEL_FORMATS.map((format) => [formulation, format])),
)(
  'writes %s as %s, with the same optimum and names that can be read back',
  async (formulation, format) => {
    const file = await exportModel(problem, { formulation, format });
    const text = new TextDecoder().decode(file);
    expect(text).toContain('x_a.2b.b_2.20.L');
    const objective = (await loadHighs()).withModel(
      { format, data: format === 'lp' ? text : file },
      (model) => {
        model.options.set({ output_flag: false, mip_rel_gap: 0 });
        model.run();
        return model.getObjectiveValue();
      },
    );
    expect(objective).toBeCloseTo(bruteForce(problem), 5);
  },
);
