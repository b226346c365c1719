import { createRequire } from 'node:module';
import type * as Vm from 'node:vm';
import { PolymatError, withContext, type Context, type Progress } from '@polymat/poly-core';
import type { WorkFlags } from '../flags/general.js';
import { codeOf } from '../io/system-error.js';
import { deferOptimization, isHeapFull } from './engine.js';

/** Work that has taken this long is worth tuning the engine for. */
const BRIEF_MILLISECONDS = 25;
const WATCH_MILLISECONDS = 200;
/** How long past its deadline a step that does not poll may run. */
const GRACE_MILLISECONDS = 500;

/** Runs synchronous work under the flags' limits, and refuses it once time or memory runs out. */
export function supervise<Result>(
  { timeout, limit }: WorkFlags,
  work: (context: Context) => Result,
  show?: (progress: Progress) => void,
): Result {
  let watched = Date.now();
  const context: Context = {
    limits: limit,
    deadline: timeout === undefined ? undefined : watched + 1000 * timeout,
    onProgress(progress) {
      const elapsed = Date.now() - watched;
      if (elapsed >= BRIEF_MILLISECONDS) deferOptimization();
      if (elapsed < WATCH_MILLISECONDS) return;
      watched = Date.now();
      if (isHeapFull()) throw outOfMemory();
      show?.(progress);
    },
  };
  // An interruption skips every `finally` inside it, so the context is entered outside.
  return withContext(context, () =>
    timeout === undefined ? work(context) : interruptAfter(timeout, () => work(context)),
  );
}

export function outOfMemory(): PolymatError {
  const remedy = 'Give Node more with NODE_OPTIONS=--max-old-space-size=MEGABYTES.';
  return new PolymatError('limit', `The work needs more memory than there is. ${remedy}`);
}

/** Only the watchdog of `vm` can stop a synchronous call. The script is this constant. */
function interruptAfter<Result>(seconds: number, work: () => Result): Result {
  const timeout = Math.ceil(1000 * seconds) + GRACE_MILLISECONDS;
  const vm = createRequire(import.meta.url)('node:vm') as typeof Vm;
  try {
    return vm.runInNewContext('work()', { work }, { timeout });
  } catch (error) {
    if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new PolymatError('limit', 'The work is past its time limit. Raise it with --timeout.');
  }
}
