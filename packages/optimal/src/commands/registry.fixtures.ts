import { execute, Registry, toAnswer, type Answer, type Request } from '@polymat/poly-core';
import { plugin } from '../plugin.js';

export const registry = new Registry([plugin]);

export function answerOf(command: string, request: Request): Answer {
  return toAnswer(execute(registry, command, request));
}
