import { z } from 'zod';

export const between = (low: number, high: number) => {
  const error = `Write a number from ${low} to ${high}`;
  return z.number({ error }).min(low, { error }).max(high, { error }).optional();
};
export const text = (error: string) => z.string({ error }).trim().min(1, { error });
export const path = text('Write the name of a file, relative to the scenario');
export const node = z
  .union([text(''), z.int().transform(String)], { error: 'Write the id of a layout node' })
  .optional();
export const timeOfDay = text('Write a time like "06:30"')
  .regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, { error: 'Write a time like "06:30"' })
  .transform((time) => Number(time.slice(0, -3)) * 60 + Number(time.slice(-2)))
  .optional();

/** Refuses keys that it does not know, since a misspelt setting would silently do nothing. */
export const settings = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: `Write an object with keys from: ${Object.keys(shape).join(', ')}`,
  });
