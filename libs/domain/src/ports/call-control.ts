export interface CallControl {
  /** Aborting it cancels the call, and all work done on its behalf. */
  readonly signal?: AbortSignal;
  /** What the services log the call under. */
  readonly runId?: string;
}
