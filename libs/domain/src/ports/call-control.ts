export interface CallControl {
  /** Aborting it cancels the call, and all work done on its behalf. */
  readonly signal?: AbortSignal;
  /** What the services log the call under. */
  readonly runId?: string;
  /** How long a router may take over it. Other calls have a time limit among their options. */
  readonly timeoutSeconds?: number;
}
