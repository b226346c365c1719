import type { Field } from '../../algebra/fields/field.js';
import { withParameters } from '../../algebra/parameters/parameters.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError, requireChoice, type Warning } from '../../base/runtime/error.js';
import { chooseVariable, requireNoHiddenProduct } from '../../text/syntax/letters.js';
import type { Command, Settings } from '../contract/contract.js';
import type { InputSchema, InputValues, Request } from '../contract/input-type.js';
import type { Registry } from '../contract/registry.js';
import { fieldNamed } from './named-field.js';
import { RequestScanner } from './scanner.js';
import { readSharedValues, type SharedValues } from './shared-names.js';

export interface ReadRequest {
  readonly input: InputValues<InputSchema>;
  readonly settings: Settings;
  readonly warnings: readonly Warning[];
}

/** Parses the command's inputs, lets their letters decide the field, and evaluates them in it. */
export function readRequest(
  registry: Registry,
  command: Command,
  request: Request,
  outer: Context = {},
): ReadRequest {
  const shared = readSharedValues(request);
  const methods = [...registry.methodsOf(command).keys()];
  const method = requireChoice('method', shared.method ?? 'auto', methods);

  const scanner = new RequestScanner(outer);
  const evaluations = Object.entries(command.inputs).map(
    ([name, type]) => [name, type.scan(request, name, scanner)] as const,
  );

  const base = fieldNamed(shared.field ?? defaultFieldName(scanner), registry.fields);
  const variable = settleVariable(scanner, shared, base);
  const field = adjoinParameters(base, scanner, variable);
  const time = shared.time ?? (variable === 'z' ? 'discrete' : 'continuous');
  const context = {
    ...outer,
    variable,
    tolerance: shared.tolerance ?? outer.tolerance,
    seed: shared.seed ?? outer.seed,
  };

  const input = Object.fromEntries(
    evaluations.map(([name, evaluate]) => [name, evaluate({ field, variable, context })]),
  );
  const settings = { field, variable, time, sampleTime: shared.sampleTime, method, context };
  return { input, settings, warnings: scanner.warnings };
}

/** `R` and `C` take no parameters: there, evaluating a letter is refused. */
function adjoinParameters(
  base: Field<unknown>,
  scanner: RequestScanner,
  variable: string,
): Field<unknown> {
  const names = scanner
    .namesIn('function', 'system', 'constant', 'point')
    .filter((name) => name !== variable && !base.symbols?.has(name));
  return base.exact && names.length > 0 ? withParameters(base, names) : base;
}

function defaultFieldName({ letters }: RequestScanner): string {
  const deciding = [letters.function, letters.system, letters.constant];
  const isComplex = deciding.some((found) => found.hasImaginaryUnit);
  if (Object.values(letters).some((found) => found.needsFloats)) return isComplex ? 'C' : 'R';
  return isComplex ? 'Q(i)' : 'Q';
}

function settleVariable(
  scanner: RequestScanner,
  shared: SharedValues,
  field: Field<unknown>,
): string {
  if (shared.variable !== undefined) return shared.variable;
  const isFree = (name: string): boolean => !field.symbols?.has(name);
  const candidates = scanner.namesIn('function', 'system').filter(isFree);
  const parameters = scanner.namesIn('constant', 'point').filter(isFree);
  const variable = chooseVariable(candidates) ?? unusedVariable(parameters, shared);
  if (variable !== 'z') requireNoHiddenProduct([...candidates, ...parameters]);

  const isGuess = scanner.namesIn('system').some(isFree) && variable !== 's' && variable !== 'z';
  if (isGuess && candidates.length > 1) {
    const message = `Any of ${candidates.join(', ')} could be the indeterminate. Name it with variable.`;
    throw new PolymatError('parse', message);
  }
  if (isGuess && variable === 'q' && shared.time === undefined) {
    throw new PolymatError('parse', 'q could be a shift or a derivative. Say which with time.');
  }
  return variable;
}

/** Letters in constant matrices are parameters, so the indeterminate must avoid them. */
function unusedVariable(parameters: readonly string[], { time }: SharedValues): string {
  const usual = time === 'discrete' ? 'z' : 's';
  if (!parameters.includes(usual)) return usual;
  const message = `${usual} stands in a matrix that must be constant. If it is a parameter, name another variable.`;
  throw new PolymatError('bad-input', message);
}
