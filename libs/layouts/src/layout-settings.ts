import { MAX_SIZE, MIN_SIZE } from '@standplan/domain';
import { between, node, path, settings, text, timeOfDay } from '@standplan/tables';
import { z } from 'zod';

const RunwayUse = settings({
  arrivalFrom: node,
  departureTo: node,
  minSize: between(MIN_SIZE, MAX_SIZE),
  maxSize: between(MIN_SIZE, MAX_SIZE),
  from: timeOfDay,
  until: timeOfDay,
});
export type RunwayUse = z.infer<typeof RunwayUse>;

const WingspanLimit = settings({
  taxiway: text('Write the name of a taxiway').optional(),
  from: node,
  to: node,
  metres: between(0, 1000).unwrap(),
}).refine(({ taxiway, from, to }) => (taxiway ? !from && !to : from && to), {
  error: 'Give either "taxiway", or "from" and "to"',
});
export type WingspanLimit = z.infer<typeof WingspanLimit>;

/** The keys of a scenario file that describe the layout. */
export const LAYOUT_SETTINGS = {
  layout: path.optional(),
  airport: text('Write the ICAO or IATA code of an airport').optional(),
  runways: z
    .array(RunwayUse, {
      error: 'Write a list, such as [{ "arrivalFrom": "runway 23R", "departureTo": "runway 23L" }]',
    })
    .optional(),
  wingspanLimits: z
    .array(WingspanLimit, { error: 'Write a list, such as [{ "taxiway": "B", "metres": 36 }]' })
    .optional(),
};
export type LayoutSettings = z.infer<z.ZodObject<typeof LAYOUT_SETTINGS>> & {
  /** The scenario file that they stand in. */
  readonly file: string;
};
