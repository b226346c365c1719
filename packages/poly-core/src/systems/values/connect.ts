import type { Fraction } from 'fraction.js';
import { Q } from '../../algebra/fields/rationals.js';
import { exactField } from '../../algebra/matrices/exact-data.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import type { SystemLike } from '../forms/system.js';
import { appendOperands, starOfOperands } from '../operands/arithmetic.js';
import { operationOn, type Operation } from '../operands/matching.js';
import { operandOfGain, type Operand } from '../operands/operand.js';
import { indicesNamed, signalNames } from '../operands/signals.js';
import { operandsOf, valueOfOperand, type LinearSystem } from './linear-system.js';

/** One name, or several. The name of a vector, such as `u`, stands for u(1), u(2), …. */
export type SignalNames = string | readonly string[];

/**
 * The system of a block diagram, from the named inputs to the named outputs. Each input of a block
 * is driven by the output of the same name. An input of the diagram that is also such an output is
 * added to it, and an input of a block that nothing drives is zero.
 */
export function connect<T>(
  systems: readonly SystemLike<T>[],
  inputs: SignalNames,
  outputs: SignalNames,
  context?: Context,
): LinearSystem<T>;
export function connect<T>(
  ...call: [...systems: SystemLike<T>[], inputs: SignalNames, outputs: SignalNames]
): LinearSystem<T>;
export function connect<T>(...call: unknown[]): LinearSystem<T> {
  const listed = Array.isArray(call[0]) ? call : [call.slice(0, -2), ...call.slice(-2)];
  const [systems, inputs, outputs, context = {}] = listed as [
    SystemLike<T>[],
    SignalNames,
    SignalNames,
    Context?,
  ];
  const operation = operationOn('connect', systems.length);
  const blocks = operandsOf(operation, systems, context);
  if (blocks.length === 0 || outputs === undefined) {
    throw new PolymatError(
      'bad-input',
      'connect takes systems, then the names of the inputs, and then those of the outputs.',
    );
  }
  requireDistinctOutputs(operation, blocks);

  const all = blocks.reduce((G, H) => appendOperands(G, H, context));
  const inputNames = expandNames('input', inputs, all.inputNames);
  const sources = [...all.outputNames, ...inputNames];
  const outputNames = expandNames('output', outputs, sources);
  requireNoLooseEnds(all, sources, outputNames);
  const sinks = [...all.inputNames, ...outputNames];
  const field = exactField(all.field);
  const wires = Matrix.build(field, sinks.length, sources.length, (i, j) =>
    sinks[i] !== '' && sinks[i] === sources[j] ? field.one : field.zero,
  );
  const joint = { controls: all.inputNames.length, measurements: all.outputNames.length };
  const diagram = starOfOperands(all, operandOfGain(wires), joint, context);
  if (diagram) return valueOfOperand({ ...diagram, inputNames, outputNames });
  const looped = sources.filter(
    (name) => name !== '' && all.inputNames.includes(name) && all.outputNames.includes(name),
  );
  throw new PolymatError(
    'singular',
    `connect: a loop among the signals ${looped.join(', ')} is not well posed: its return difference is singular at infinity.`,
  );
}

function expandNames(kind: string, wanted: SignalNames, names: readonly string[]): string[] {
  const known = [...new Set(names.filter(Boolean))];
  return [wanted].flat().flatMap((name) => {
    const found = indicesNamed(name, known).map((k) => known[k]);
    if (found.length > 0) return found;
    const choices =
      known.length > 0 ? `There are: ${known.join(', ')}.` : `Give the systems their ${kind}Names.`;
    throw new PolymatError(
      'bad-input',
      `connect: no system has the ${kind} ${JSON.stringify(name)}. ${choices}`,
    );
  });
}

function requireDistinctOutputs({ roles }: Operation, blocks: readonly Operand[]): void {
  const owners = new Map<string, string>();
  blocks.forEach(({ outputNames }, k) => {
    for (const name of outputNames.filter(Boolean)) {
      const owner = owners.get(name);
      if (owner)
        throw new PolymatError(
          'bad-input',
          `connect: ${name} is an output of ${owner} and of ${roles[k]}. Give each its own name.`,
        );
      owners.set(name, roles[k]);
    }
  });
}

/** An undriven input beside an unused output of nearly the same name is a wire with a slip in it. */
function requireNoLooseEnds(
  all: Operand,
  sources: readonly string[],
  wanted: readonly string[],
): void {
  const unused = all.outputNames.filter(
    (name) => name !== '' && !all.inputNames.includes(name) && !wanted.includes(name),
  );
  const stem = (name: string): string => name.toLowerCase().replace(/\(\d+\)$/, '');
  for (const input of all.inputNames.filter((name) => name !== '' && !sources.includes(name))) {
    const output = unused.find((name) => stem(name) === stem(input));
    if (output === undefined) continue;
    throw new PolymatError(
      'bad-input',
      `connect: nothing drives the input ${input}, and nothing reads the output ${output}. Give them one name.`,
    );
  }
}

const NAME = String.raw`[\p{L}_][\p{L}\d_]*(?:\(\d+\))?`;

/** The summing junction of a formula such as `e = r - y`, for `connect`. Each signal has `size` entries. */
export function sumBlock<T = Fraction>(formula: string, size = 1): LinearSystem<T> {
  const compact = String(formula)
    .replace(/\s*([-+=])\s*/g, '$1')
    .trim();
  const parts = new RegExp(`^(${NAME})=([-+]?${NAME}(?:[-+]${NAME})*)$`, 'u').exec(compact);
  if (!parts)
    throw new PolymatError(
      'parse',
      `A sum such as "e = r - y" is needed, not ${JSON.stringify(formula)}.`,
    );
  if (!Number.isInteger(size) || size < 1) {
    throw new PolymatError(
      'bad-input',
      `The size of a sum must be a positive integer, not ${size}.`,
    );
  }
  const terms = parts[2].split(/(?=[-+])/);
  const unit = Matrix.identity(Q, size);
  const gain = unit
    .selectColumns([])
    .beside(...terms.map((term) => (term.startsWith('-') ? unit.neg() : unit)));
  return valueOfOperand({
    ...operandOfGain(gain),
    inputNames: terms.flatMap((term) => signalNames('A term', term.replace(/^[-+]/, ''), size)),
    outputNames: signalNames('The sum', parts[1], size),
  });
}
