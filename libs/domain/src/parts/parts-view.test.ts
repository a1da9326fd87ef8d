import {
  arbitraryScenario,
  PLANNING_RULES,
  seeded,
  somePlan,
  withApronRules,
} from '@standplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PlanView } from '../plans/plan-view';
import { scoreStands } from '../plans/score';
import { partsView } from './parts-view';
import { inParts } from './stay-parts';

it('a plan in parts is as valid, and costs as much, as the itineraries that it stands for', () => {
  const seen = { valid: 0, towed: 0 };
  const days = fc
    .subarray(PLANNING_RULES.slice(1))
    .chain((rules) => withApronRules(arbitraryScenario(3, 5), ['tows', ...rules]));
  const property = fc.property(days, (scenario) => {
    for (let seed = 0; seed < 8; seed++) {
      const view = partsView(scenario, somePlan(inParts(scenario), seed));
      const [parts, whole] = [view, PlanView.of(scenario, view.plan)].map(scoreStands);
      if (parts.terms.unassigned > 0) continue;
      expect(whole.violations.length > 0).toBe(parts.violations.length > 0);
      if (parts.violations.length > 0) continue;
      seen.valid++;
      seen.towed += Math.sign(parts.terms.tows);
      for (const [name, value] of Object.entries(parts.terms))
        expect(whole.terms[name], name).toBeCloseTo(value, 9);
    }
  });
  fc.assert(property, seeded(500));
  expect(seen.towed).toBeGreaterThan(200);
  expect(seen.valid - seen.towed).toBeGreaterThan(200);
});
