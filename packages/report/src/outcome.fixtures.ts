import { plugin as bezout } from '@polymat/bezout';
import { execute, plugin as core, Registry, type Request } from '@polymat/poly-core';
import { plugin as realization } from '@polymat/realization';
import { plugin as smithMcMillan } from '@polymat/smith-mcmillan';
import { plugin } from './plugin.js';

const registry = new Registry([plugin, core, smithMcMillan, realization, bezout]);

export function outcomeOf(command: string, request: Request = registry.command(command).example) {
  return execute(registry, command, request);
}

/** Two unstable poles, and a hidden one at −5. */
export const FLUTTER = { A: '[0, 1, 0; -4, 0.2, 0; 0, 0, -5]', B: '[0; 1; 0]', C: '[1, 0, 1]' };
