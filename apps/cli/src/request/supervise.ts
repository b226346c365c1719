import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';
import { PolymatError, withContext, type Context, type Progress } from '@polymat/poly-core';
import type { WorkFlags } from '../flags/general.js';
import { codeOf } from '../io/system-error.js';

// Most requests end before they need these modules, which are slow to load.
const load = createRequire(import.meta.url);

const WATCH_MILLISECONDS = 200;
/** How long past its deadline a step that does not poll may run. */
const GRACE_MILLISECONDS = 500;
/** Near its limit the heap ends the process without a word. */
const FULL_HEAP = 0.85;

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
      if (Date.now() - watched < WATCH_MILLISECONDS) return;
      watched = Date.now();
      requireFreeMemory();
      show?.(progress);
    },
  };
  // An interruption skips every `finally` inside it, so the context is entered outside.
  return withContext(context, () =>
    timeout === undefined ? work(context) : interruptAfter(timeout, () => work(context)),
  );
}

function requireFreeMemory(): void {
  const heap = (load('node:v8') as typeof V8).getHeapStatistics();
  if (heap.used_heap_size > FULL_HEAP * heap.heap_size_limit) throw outOfMemory();
}

export function outOfMemory(): PolymatError {
  const remedy = 'Give Node more with NODE_OPTIONS=--max-old-space-size=MEGABYTES.';
  return new PolymatError('limit', `The work needs more memory than there is. ${remedy}`);
}

/** Only the watchdog of `vm` can stop a synchronous call. The script is this constant. */
function interruptAfter<Result>(seconds: number, work: () => Result): Result {
  const timeout = Math.ceil(1000 * seconds) + GRACE_MILLISECONDS;
  try {
    return (load('node:vm') as typeof Vm).runInNewContext('work()', { work }, { timeout });
  } catch (error) {
    if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new PolymatError('limit', 'The work is past its time limit. Raise it with --timeout.');
  }
}
