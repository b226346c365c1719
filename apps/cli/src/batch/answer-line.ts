import { parseExactJson } from '@polymat/formats';
import {
  execute,
  PolymatError,
  requireWithinLimit,
  toAnswer,
  toRefusal,
  type Context,
  type Registry,
  type Request,
} from '@polymat/poly-core';
import type { WorkFlags } from '../flags/general.js';
import { supervise } from '../request/supervise.js';
import type { Line } from './lines.js';

/** What holds for every line of a batch. */
export interface BatchSettings {
  readonly pluginNames: readonly string[];
  readonly overrides: Request;
  readonly flags: WorkFlags;
}

/** The answer to a line, or its refusal, as one line of JSON. */
export function answerLine(registry: Registry, line: Line, settings: BatchSettings): string {
  const { overrides, flags } = settings;
  try {
    const outcome = supervise(flags, (context) => {
      const request = { ...readLine(line, context), ...overrides };
      const { name } = registry.command(request.command);
      return execute(registry, name, request, { verify: flags.verify }, context);
    });
    return `${JSON.stringify(toAnswer(outcome))}\n`;
  } catch (error) {
    return refuseLine(line, error);
  }
}

export function refuseLine({ number }: Line, error: unknown): string {
  return `${JSON.stringify({ ...toRefusal(error), line: number })}\n`;
}

function readLine({ text }: Line, context: Context): Request {
  requireWithinLimit('size', text?.length ?? Infinity, 'The line', context);
  const request = parseExactJson(text ?? '');
  if (typeof request === 'object' && request !== null && 'command' in request) return request;
  throw new PolymatError('bad-input', 'Each line must be a JSON object that names its "command".');
}
