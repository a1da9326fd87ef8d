import type { Stand } from '@standplan/domain';

/** An aircraft that comes in has its push-back area for this long. Those that come in may follow each other. */
const TURNING_IN_MINUTES = 1;

/** The push-back areas through one day, first come, first served. Each method gives when the aircraft may begin. */
export class Alleys {
  private readonly pushingUntil = new Map<string, number>();
  private readonly busyUntil = new Map<string, number>();

  constructor(private readonly pushBackMinutes: number) {}

  comeIn({ groups }: Stand, time: number): number {
    const start = Math.max(time, ...groups.map((group) => this.pushingUntil.get(group) ?? time));
    for (const group of groups)
      this.busyUntil.set(
        group,
        Math.max(this.busyUntil.get(group) ?? start, start + TURNING_IN_MINUTES),
      );
    return start;
  }

  pushBack({ groups }: Stand, time: number): number {
    if (this.pushBackMinutes === 0) return time;
    const start = Math.max(time, ...groups.map((group) => this.busyUntil.get(group) ?? time));
    for (const group of groups) {
      this.pushingUntil.set(group, start + this.pushBackMinutes);
      this.busyUntil.set(group, start + this.pushBackMinutes);
    }
    return start;
  }
}
