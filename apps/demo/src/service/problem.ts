import { PolymatError, toRefusal, type SourceLocation } from '@polymat/poly-core';
import type { Job } from '../protocol/job.js';
import { Refused, type Problem } from '../protocol/protocol.js';
import { OPTION_FIELDS } from './options.js';

/** The ways in which a message names the value at fault. */
const NAMINGS = [
  /^(\w+)(?::| must be one of)/,
  /^The request lacks (\w+):/,
  /^Entry \(\d+, \d+\) of (\w+)/,
  /^There is no (field) /,
];

export function problemOf(error: unknown): Problem {
  return error instanceof Refused ? error.problem : toRefusal(error).error;
}

/** Runs a step that reads the source, whose errors give places in that source. */
export function withSourcePlaces<Value>(step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    const problem = problemOf(error);
    const location = error instanceof PolymatError ? error.location : undefined;
    throw new Refused({ ...problem, location, field: citedOption(problem) });
  }
}

/**
 * Runs a step on the request. Its errors name the value at fault, which is in a
 * field or else in the source. A line and a column in them count within that one value.
 */
export function withValuePlaces<Value>(job: Job, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    const problem = problemOf(error);
    const name = NAMINGS.map((pattern) => pattern.exec(problem.message)?.[1]).find(Boolean);
    if (name === undefined) throw new Refused({ ...problem, field: citedOption(problem) });
    const isInField = Object.hasOwn({ ...job.values, ...job.options }, name);
    const location = isInField ? undefined : lastAssignment(job.source, name);
    throw new Refused({ ...problem, location, field: location ? citedOption(problem) : name });
  }
}

function citedOption({ message }: Problem): string | undefined {
  const flag = /--([a-z-]+)/.exec(message)?.[1];
  return [...OPTION_FIELDS.map(({ name }) => name), 'time', 'field'].find((name) => name === flag);
}

/** Where `name =` stands in a script, or `"name":` in JSON. */
function lastAssignment(source: Job['source'], name: string): SourceLocation | undefined {
  if (typeof source !== 'string') return undefined;
  const assignment = new RegExp(`\\b${name}(?:"\\s*:|(?:\\(\\w+\\))?\\s*:?=)`, 'g');
  const found = [...source.matchAll(assignment)].at(-1);
  if (!found) return undefined;
  const lines = source.slice(0, found.index).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}
