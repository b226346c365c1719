import { readInput } from '@polymat/formats';
import { execute, toAnswer } from '@polymat/poly-core';
import { registry } from '../src/questions/ask.js';

/** The result of a command for the content of a file. */
export function resultOf(command, content, context = {}) {
  const { request } = readInput(content, registry.command(command), {}, context);
  return toAnswer(execute(registry, command, request, {}, context)).result;
}
