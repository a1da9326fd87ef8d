import { TEXT_FACTS, TIME_FACTS, type Facts } from '@standplan/analysis';
import {
  MAX_SIZE,
  MAX_WEIGHT,
  MIN_SIZE,
  minutes,
  PERIOD_KINDS,
  RULE_EFFECTS,
  RULE_RANGES,
  STAND_KINDS,
  WEIGHT_NAMES,
  type Rules,
} from '@standplan/domain';
import * as z from 'zod';

const name = z.string().min(1).max(1000);
const names = z.array(name).max(1000);
/** From 1970 to just past the year 3000, where a closure with no end ends. */
export const instant = z.int().min(0).max(6e8).transform(minutes);
const size = z.int().min(MIN_SIZE).max(MAX_SIZE);
const weight = z.number().min(0).max(MAX_WEIGHT);
const aircraft = z.object({ type: z.string().max(200), size });

export const StayFacts = z
  .strictObject({
    ...Object.fromEntries(TIME_FACTS.map((fact) => [fact, instant.nullable()])),
    ...Object.fromEntries(TEXT_FACTS.map((fact) => [fact, z.string().max(1000)])),
    aircraft,
    departureAircraft: aircraft,
    added: z.boolean(),
    arrivalCancelled: z.boolean(),
    departureCancelled: z.boolean(),
  })
  .partial() as z.ZodType<Facts>;

/** Null takes away a rule that need not be set. */
const RuleValues = z
  .strictObject(
    Object.fromEntries(
      Object.entries(RULE_RANGES).map(([rule, [least, most]]) => [
        rule,
        (rule === 'maxTowsAtOnce' ? z.int() : z.number()).min(least).max(most).nullable(),
      ]),
    ),
  )
  .partial() as z.ZodType<Partial<Record<keyof Rules, number | null>>>;

/** A stay, or some periods of one that is towed. */
const occupant = { stay: name, parts: z.array(z.enum(PERIOD_KINDS)).min(1).optional() };

const SingleEdit = z.discriminatedUnion('type', [
  /** Also pins it there. `towTimes` are when its tows then begin. */
  z.object({
    type: z.literal('move'),
    ...occupant,
    stand: name,
    towTimes: z.array(instant).max(10).optional(),
  }),
  z.object({ type: z.literal('pin'), ...occupant }),
  z.object({ type: z.literal('unpin'), ...occupant }),
  /** The times themselves, so that a schedule that has the delay too does not double it. */
  z.object({ type: z.literal('retime'), stay: name, onBlock: instant, offBlock: instant }),
  /** What a feed might have said. It adds the stay if there is none. */
  z.object({ type: z.literal('flight'), stay: name, facts: StayFacts }),
  z.object({
    type: z.literal('close'),
    stand: name,
    from: instant,
    until: instant,
    reason: z.string().max(200),
  }),
  z.object({ type: z.literal('reopen'), stand: name, from: instant, until: instant }),
  /** It adds the stand if there is none. */
  z.object({
    type: z.literal('stand'),
    stand: name,
    set: z
      .strictObject({
        kind: z.enum(STAND_KINDS),
        terminal: z.string().max(200),
        maxSize: size,
        groups: names,
        blocks: names,
        provides: names,
      })
      .partial(),
  }),
  z.object({
    type: z.literal('settings'),
    rules: RuleValues,
    weights: z.partialRecord(z.enum(WEIGHT_NAMES), weight),
  }),
  z.object({
    type: z.literal('rule'),
    rule: z.object({
      name,
      when: z.strictObject({ airlines: names, aircraftTypes: names, flights: names }).partial(),
      effect: z.enum(RULE_EFFECTS),
      stands: names.min(1),
      weight,
    }),
  }),
  z.object({ type: z.literal('dropRule'), name }),
  z.object({ type: z.literal('now'), at: instant.nullable() }),
]);
export type SingleEdit = z.infer<typeof SingleEdit>;

export const Edit = z.discriminatedUnion('type', [
  SingleEdit,
  /** Edits that are undone as one, such as the two moves of a swap. */
  z.object({
    type: z.literal('several'),
    title: name,
    edits: z.array(SingleEdit).min(1).max(1000),
  }),
]);
export type Edit = z.infer<typeof Edit>;

/** A whole new plan, which is stored apart under its id. */
const NewPlan = z.object({
  type: z.literal('plan'),
  id: z.uuid(),
  source: z.enum(['planned', 'replanned', 'recorded', 'file']),
});
export type NewPlan = z.infer<typeof NewPlan>;

/** What undo takes back. */
export const Step = z.union([Edit, NewPlan]);
export type Step = z.infer<typeof Step>;

/** With its place in the journal. */
export type Taken<Kind = Step> = Kind & { readonly seq: number };

export const singly = (steps: readonly Taken[]) =>
  steps.flatMap((step): Taken<SingleEdit | NewPlan>[] =>
    step.type === 'several' ? step.edits.map((edit) => ({ ...edit, seq: step.seq })) : [step],
  );
