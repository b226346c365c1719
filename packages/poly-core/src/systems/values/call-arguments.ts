import { requireKnownOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';

/**
 * The options and the context of a call that takes them as two objects, or takes the options one
 * by one, in MATLAB's order. Refuses an unknown option with `bad-input`.
 */
export function optionsOfCall<Options extends object>(
  name: string,
  rest: readonly unknown[],
  order: readonly (keyof Options & string)[],
): { options: Options; context: Context } {
  const [first = {}, context = {}] = rest;
  const isRecord = (value: unknown): value is object =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  if (isRecord(first) && isRecord(context)) {
    requireKnownOptions(name, first, order);
    return { options: first as Options, context };
  }
  if (rest.length > order.length) {
    throw new PolymatError(
      'bad-input',
      `After its systems, ${name} takes at most ${order.join(', ')}.`,
    );
  }
  return {
    options: Object.fromEntries(rest.map((value, k) => [order[k], value])) as Options,
    context: {},
  };
}
