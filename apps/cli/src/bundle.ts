// What `bin/load.js` gets from the bundle.
export * as core from '@polymat/poly-core';
export { main } from './main.js';
export { keepEngineFlags } from './request/engine.js';

export async function serveBatch(): Promise<void> {
  await (await import('./batch/worker.js')).serve();
}
