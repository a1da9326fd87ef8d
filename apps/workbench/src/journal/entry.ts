import type { Message } from '@standplan/feeds';
import * as z from 'zod';
import { instant, StayFacts, Step } from '../edits/step';
import { RunChoice } from '../protocol';

const stand = z.string().nullable();
const Itinerary = z.object({
  stand,
  tows: z
    .array(
      z.object({
        number: z.int(),
        from: instant,
        until: instant,
        to: stand,
        begun: z.boolean().optional(),
        urgent: z.boolean().optional(),
      }),
    )
    .readonly(),
});
const placed = {
  id: z.string(),
  itinerary: Itinerary,
  onBlock: instant,
  offBlock: instant,
  reason: z.string(),
};
const update = { stay: z.string(), facts: StayFacts, stamp: z.number().optional() };

const PublishedChange = z.object({
  ...placed,
  name: z.string(),
  kind: z.enum(['moved', 'new', 'cancelled', 'retimed']),
  from: z.array(stand).readonly(),
});
export type PublishedChange = z.infer<typeof PublishedChange>;

/** One line of the journal. */
export const Entry = z.discriminatedUnion('type', [
  /** The planner's, taken after the step that is the head. */
  z.object({ type: z.literal('step'), step: Step }),
  /** Undo, redo, or a leap to another what-if. 0 is before the first step. */
  z.object({ type: z.literal('head'), to: z.int().min(0) }),
  z.object({ type: z.literal('name'), of: z.int(), name: z.string() }),
  /** `start` is the time of day until the feed tells one. */
  z.object({ type: z.literal('run'), ...RunChoice.required().shape, start: instant }),
  z.object({ type: z.literal('stop') }),
  z.object({ type: z.literal('clock'), at: instant }),
  z.object({ type: z.literal('update'), ...update }),
  /** `message` is kept where its stay may yet be added. */
  z.object({
    type: z.literal('aside'),
    text: z.string(),
    reason: z.string(),
    message: z.custom<Message>().optional(),
    isFile: z.boolean().optional(),
  }),
  /** The message with this text has been taken after all. */
  z.object({ type: z.literal('matched'), text: z.string() }),
  /** A schedule has been looked at. With `files`, it replaces the scenario's, and `updates` are what is new in it. */
  z.object({
    type: z.literal('schedule'),
    hash: z.string(),
    files: z.array(z.string()).optional(),
    updates: z.array(z.object(update)),
  }),
  /** Decisions that were taken for the planner. */
  z.object({
    type: z.literal('settled'),
    stays: z.array(z.object({ ...placed, forced: z.boolean() })),
  }),
  /** The plan that changes count from. */
  z.object({
    type: z.literal('baseline'),
    stays: z.array(z.object({ ...placed, name: z.string() })),
  }),
  z.object({ type: z.literal('published'), at: instant, changes: z.array(PublishedChange) }),
]);
export type Entry = z.infer<typeof Entry>;
export type EntryOf<Type> = Extract<Entry, { type: Type }>;
