// What the CLI asks of the JavaScript engine.
import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import { lazy } from '@polymat/poly-core';

/** Near its limit the heap ends the process without a word. */
const FULL_HEAP = 0.85;
/** The bytecode that a function runs between two looks of the optimizer: 7 times the default. */
const INTERRUPT_BUDGET = 500_000;

// Most requests end before they need this module, which is slow to load.
const v8 = lazy(() => createRequire(import.meta.url)('node:v8') as typeof V8);

let mayChangeFlags = process.versions.v8.startsWith('11.3.');

export function isHeapFull(): boolean {
  const heap = v8().getHeapStatistics();
  return heap.used_heap_size > FULL_HEAP * heap.heap_size_limit;
}

/**
 * Node 20 has no compiler between its simplest and its dearest, and starts the dearest on four
 * threads for every function that has run for a moment. With few cores they take more time from a
 * request than they save it. This keeps them for the functions that stay busy.
 */
export function deferOptimization(): void {
  if (!mayChangeFlags) return;
  keepEngineFlags();
  v8().setFlagsFromString(`--interrupt-budget=${INTERRUPT_BUDGET}`);
}

/** V8 takes stored bytecode only under the flags that it was made with. */
export function keepEngineFlags(): void {
  mayChangeFlags = false;
}
