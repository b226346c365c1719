import { plugin as bezout } from '@polymat/bezout';
import { plugin as decentralized } from '@polymat/decentralized';
import { plugin as interactor } from '@polymat/interactor';
import { plugin as loops } from '@polymat/loops';
import { plugin as optimal } from '@polymat/optimal';
import { plugin as pinverse } from '@polymat/pinverse';
import {
  execute,
  plugin as core,
  PolymatError,
  Registry,
  SHARED_NAMES,
  SystemValue,
  type Command,
  type Plugin,
} from '@polymat/poly-core';
import { plugin as realization } from '@polymat/realization';
import { plugin as smithMcMillan } from '@polymat/smith-mcmillan';
import type { MathJsInstance, MathNode } from 'mathjs';
import { namesOf } from '../workspace/command-inputs.js';
import { textOf, type Lookup } from './from-mathjs.js';
import { resultToMathjs } from './to-mathjs.js';

interface MathjsScope {
  get(name: string): unknown;
}

/**
 * Adds each command to an instance of mathjs as a function, so that
 * `math.evaluate('smith([s, 1; 0, s])')` works. Its arguments are the command's inputs in their
 * order, which may be system values, and then an object of named values.
 * A name that mathjs has already keeps its meaning, and
 * the command gets the prefix `poly`, as in `polyDet`. Returns the names of the new functions.
 */
export function installCommands(
  math: MathJsInstance,
  plugins: readonly Plugin[] = [
    core,
    smithMcMillan,
    realization,
    bezout,
    interactor,
    pinverse,
    decentralized,
    loops,
    optimal,
  ],
): string[] {
  const registry = new Registry(plugins);
  const functions = registry.commands.map((command) => {
    const run = (...operands: unknown[]): unknown => {
      // In an expression, mathjs hands over the trees of the arguments, itself and the scope.
      const [trees, , scope] = operands as [MathNode[], unknown, MathjsScope | undefined];
      const isRaw =
        operands.length === 3 &&
        Array.isArray(trees) &&
        typeof scope?.get === 'function' &&
        !math.isMatrix(scope);
      const lookUp: Lookup = (name) => (isRaw ? scope.get(name) : undefined);
      const request = requestOf(math, command, isRaw ? trees : operands, lookUp);
      const { result, settings, warnings } = execute(registry, command.name, request);
      return resultToMathjs(
        math,
        { ...result, ...(warnings.length > 0 && { warnings }) },
        settings.variable,
      );
    };
    return [nameOf(math, command), Object.assign(run, { rawArgs: true })] as const;
  });
  math.import(Object.fromEntries(functions), { override: true });
  return functions.map(([name]) => name);
}

function nameOf(math: MathJsInstance, { name }: Command): string {
  const camelCase = (words: string): string =>
    words
      .replace('mcmillan', words.startsWith('mcmillan') ? '$&' : 'mcMillan')
      .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const existing: unknown = Reflect.get(math, camelCase(name));
  const isFree =
    existing === undefined || (typeof existing === 'function' && 'rawArgs' in existing);
  return camelCase(isFree ? name : `poly-${name}`);
}

function requestOf(
  math: MathJsInstance,
  command: Command,
  operands: readonly unknown[],
  lookUp: Lookup,
): Record<string, unknown> {
  const inputs = Object.entries(command.inputs);
  const entries = operands.flatMap((operand, k): [string, unknown][] => {
    const value = math.isSymbolNode(operand) ? (lookUp(operand.name) ?? operand) : operand;
    if (math.isObjectNode(value)) return Object.entries(value.properties);
    if (math.isObject(value)) return Object.entries(value as object);
    if (k >= inputs.length)
      throw new PolymatError('bad-input', `${command.name} takes at most ${inputs.length} inputs.`);
    const [name, type] = inputs[k];
    if (value instanceof SystemValue) {
      const { field, variable, time, sampleTime, ...form } = value.toJSON();
      const settings = Object.entries({ field, variable, time, sampleTime }).filter(
        ([, setting]) => setting !== undefined,
      );
      const values = type.kind === 'system' ? form : { [name]: value.toString() };
      return [...(k === 0 ? settings : []), ...Object.entries(values)];
    }
    return [[type.names?.[0] ?? name, value]];
  });
  const convert = (name: string, value: unknown): unknown => {
    const plain = math.isConstantNode(value) ? value.value : value;
    if (typeof plain === 'boolean') return plain;
    const items = math.isArrayNode(plain)
      ? plain.items
      : math.isMatrix(plain)
        ? plain.toArray()
        : plain;
    const isListOfMatrices =
      Object.hasOwn(command.inputs, name) && command.inputs[name].kind === 'matrices';
    if (isListOfMatrices && Array.isArray(items))
      return items.map((item) => textOf(math, item, lookUp));
    return textOf(math, plain, lookUp);
  };
  // A result may be handed on whole, with members that the command has no use for.
  const known = new Set([...Object.keys(SHARED_NAMES), ...namesOf(command), 'pade']);
  return Object.fromEntries(
    entries
      .filter(([name]) => known.has(name))
      .map(([name, value]) => [name, convert(name, value)]),
  );
}
