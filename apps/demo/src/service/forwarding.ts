import { mainInputOf } from '@polymat/formats';
import {
  DenseMatrix,
  Polynomial,
  PolymatError,
  RationalFunction,
  readRequest,
  toAnswer,
  type Command,
  type InputKind,
  type Json,
  type Outcome,
  type Request,
} from '@polymat/poly-core';
import type { Job } from '../protocol/job.js';
import type { Offer } from '../protocol/protocol.js';
import { registry } from './registry.js';

const WHOLE = '';

/** The whole result, and each value in it, with the commands that take it as their main input. */
export function offersOf(outcome: Outcome): Offer[] {
  const { result, field, variable } = toAnswer(outcome);
  const takersOfRecord = (record: Request): Command[] =>
    takersOf({ ...record, field, variable, method: 'auto' });
  const offers = Object.entries(outcome.result).map(([part, value]) => {
    const kinds = kindsOf(value);
    const takers = registry.commands.filter((taker) =>
      kinds.includes(mainInputOf(taker).type.kind),
    );
    return { part, takers: isRecord(result[part]) ? takersOfRecord(result[part]) : takers };
  });
  // A model comes before a polynomial, since more can be done with it.
  offers.sort((a, b) => b.takers.length - a.takers.length);
  return [{ part: WHOLE, takers: takersOfRecord(result) }, ...offers]
    .filter(({ takers }) => takers.length > 0)
    .map(({ part, takers }) => ({ part, commands: takers.map(({ name }) => name) }));
}

/** A job whose source is the answer, so that its field, variable and time carry over. */
export function forwardedJob(outcome: Outcome, part: string, command: string): Job {
  const { version, field, variable, time, sampleTime, result } = toAnswer(outcome);
  const value = part === WHOLE ? result : result[part];
  const sent = isRecord(value) ? value : { [mainInputOf(registry.command(command)).name]: value };
  const answer = {
    version,
    field,
    variable,
    time,
    ...(sampleTime && { sampleTime }),
    result: sent,
  };
  return { command, source: `${layOut(answer)}\n` };
}

/** The kinds of input that a value can be. */
function kindsOf(value: unknown): InputKind[] {
  const isMatrix = (item: unknown): boolean =>
    item instanceof DenseMatrix && item.entries.length > 0;
  if (isMatrix(value)) return ['system', 'matrix'];
  if (value instanceof Polynomial) return ['expression'];
  if (value instanceof RationalFunction) return ['system'];
  return Array.isArray(value) && value.length > 0 && value.every(isMatrix) ? ['matrices'] : [];
}

/** The commands that find their main input among the names of a request. */
function takersOf(request: Request): Command[] {
  const verdicts = new Map<string, boolean>();
  return registry.commands.filter((command) => {
    const { name, type } = mainInputOf(command);
    if (!(type.names ?? [name]).some((key) => key in request)) return false;
    // Reading a large result takes time, and most commands read it alike.
    const reader = `${type.kind} ${name}`;
    const main = { ...command, inputs: { [name]: type } };
    if (!verdicts.has(reader)) verdicts.set(reader, canRead(main, request));
    return verdicts.get(reader);
  });
}

function canRead(command: Command, request: Request): boolean {
  try {
    readRequest(registry, command, request);
    return true;
  } catch (error) {
    if (error instanceof PolymatError) return false;
    throw error;
  }
}

function isRecord(value: Json): value is Readonly<Record<string, Json>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Indented JSON, with each row of a matrix on one line. */
function layOut(value: Json, indent = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) {
    return `[${value.map((item) => JSON.stringify(item)).join(', ')}]`;
  }
  const inner = `${indent}  `;
  const lines = Object.entries(value).map(([name, item]) => {
    const key = isRecord(value) ? `${JSON.stringify(name)}: ` : '';
    return inner + key + layOut(item, inner);
  });
  const [open, close] = isRecord(value) ? '{}' : '[]';
  return `${open}\n${lines.join(',\n')}\n${indent}${close}`;
}
