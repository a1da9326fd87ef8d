import { InputError, ServiceError } from '@standplan/domain';

/** The first place in a stack that lies in this file, without its folder. */
function placeIn(stack: string, fileName: string): string {
  const frame = stack
    .split('\n')
    .find((line) => /^\s+at /.test(line) && line.includes(`/${fileName}:`));
  return frame ? ` (at ${frame.slice(frame.lastIndexOf('/') + 1).replace(/\)$/, '')})` : '';
}

/**
 * Runs code that whoever started the service has put in it. Its errors are theirs to mend, so unlike
 * the service's own they reach the caller. `culprit` is like `router module "mine"`.
 */
export async function blaming<T>(
  culprit: string,
  work: () => Promise<T>,
  fileName = '',
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError || error instanceof ServiceError) throw error;
    const { stack = '' } = error instanceof Error ? error : {};
    // An error from another thread has lost its class, but not its stack.
    const [said] = (stack || String(error)).split('\n');
    throw new ServiceError(`The ${culprit} failed: ${said}${placeIn(stack, fileName)}`);
  }
}
