import { expect, it, onTestFinished, vi } from 'vitest';
import { RenewedChannel } from './renewed-channel';

it('gives later calls a new channel, and keeps the old one until its calls have ended', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const made = [];
  const renewed = new RenewedChannel(() => made[made.push({ close: vi.fn() }) - 1]);
  const closed = () => made.map(({ close }) => close.mock.calls.length);
  let finish;
  const long = renewed.use(() => new Promise((resolve) => (finish = resolve)));
  expect(await renewed.use(async (channel) => channel)).toBe(made[0]);

  vi.advanceTimersByTime(301_000);
  expect(await renewed.use(async (channel) => channel)).toBe(made[1]);
  expect(closed()).toEqual([0, 0]);
  finish();
  await long;
  expect(closed()).toEqual([1, 0]);
  renewed.close();
  expect(closed()).toEqual([1, 1]);
});
