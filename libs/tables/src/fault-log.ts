import { throwIfAny, type Fault } from '@standplan/domain';

export const andMore = (count: number) => (count > 1 ? ` (and ${count - 1} more like it)` : '');

/** Collects what is wrong across all files, so that the user hears of everything at once. */
export class FaultLog {
  readonly faults: Fault[] = [];
  /** Oddities that do not stop the run. */
  readonly warnings: Fault[] = [];

  add(fault: Fault): void {
    this.faults.push(fault);
  }

  warn(fault: Fault): void {
    this.warnings.push(fault);
  }

  /** Throws the faults, if any, file by file and in order of rows. */
  throwIfAny(): void {
    const files = [...new Set(this.faults.map((fault) => fault.file))];
    throwIfAny(
      this.faults.toSorted(
        (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.row ?? 0) - (b.row ?? 0),
      ),
    );
  }
}
