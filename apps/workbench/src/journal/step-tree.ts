import type { Step, Taken } from '../edits/step';

/** Every step that was ever taken. An edit after an undo begins a branch, so that nothing is lost. */
export class StepTree {
  /** The last step that holds; 0 for none. */
  head = 0;
  /** Where redo leads. */
  private tip = 0;
  private readonly nodes = new Map<number, { readonly step: Taken; readonly parent: number }>();
  private readonly names = new Map<number, string>();

  add(step: Step, seq: number): void {
    this.nodes.set(seq, { step: { ...step, seq }, parent: this.head });
    this.head = this.tip = seq;
  }

  has(seq: number): boolean {
    return seq === 0 || this.nodes.has(seq);
  }

  goTo(seq: number): void {
    if (!this.has(seq)) return;
    if (seq !== 0 && !this.line.some((step) => step.seq === seq)) this.tip = seq;
    this.head = seq;
  }

  name(seq: number, name: string): void {
    if (name) this.names.set(seq, name);
    else this.names.delete(seq);
  }

  pathTo(seq: number): Taken[] {
    const path: Taken[] = [];
    for (let node = this.nodes.get(seq); node; node = this.nodes.get(node.parent))
      path.push(node.step);
    return path.reverse();
  }

  /** The steps that hold, and after them those that redo would take. */
  get line(): Taken[] {
    return this.pathTo(this.tip);
  }

  get steps(): Taken[] {
    return [...this.nodes.values()].map(({ step }) => step);
  }

  /** The steps that have a name, or that end a branch. */
  get whatIfs(): { step: Taken; name?: string }[] {
    const parents = new Set([...this.nodes.values()].map(({ parent }) => parent));
    return this.steps
      .filter(({ seq }) => this.names.has(seq) || !parents.has(seq))
      .map((step) => ({ step, name: this.names.get(step.seq) }));
  }
}
