import { PolymatError } from '../../base/runtime/error.js';
import { withPlace } from '../values/sources.js';
import {
  valueOf,
  type Evaluation,
  type InputKind,
  type InputType,
  type Scanner,
} from './input-type.js';

/** A required input under its own name. Its errors start with that name. */
export function namedInput<Value>(
  kind: InputKind,
  summary: string,
  scan: (source: unknown, scanner: Scanner) => Evaluation<Value>,
): InputType<Value> {
  return {
    kind,
    summary,
    required: true,
    scan(request, name, scanner) {
      const source = valueOf(request, name);
      if (source === undefined) {
        throw new PolymatError('bad-input', `The request lacks ${name}: ${summary}.`);
      }
      const evaluate = about(name, () => scan(source, scanner));
      return (scope) => about(name, () => evaluate(scope));
    },
  };
}

/** The same input, which is `undefined` where the request has none of its names. */
export function optionalInput<Value>(type: InputType<Value>): InputType<Value | undefined> {
  return {
    ...type,
    required: false,
    scan(request, name, scanner) {
      const isGiven = (type.names ?? [name]).some((key) => valueOf(request, key) !== undefined);
      return isGiven ? type.scan(request, name, scanner) : () => undefined;
    },
  };
}

/** Runs a step of reading, and puts the name before the message of a refusal. */
export function about<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw withPlace(name, error);
  }
}
