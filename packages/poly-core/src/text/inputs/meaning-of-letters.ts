import type { Field } from '../../algebra/fields/field.js';
import { withParameters } from '../../algebra/parameters/parameters.js';
import { PolymatError } from '../../base/runtime/error.js';
import { chooseVariable, requireNoHiddenProduct } from '../syntax/letters.js';
import type { RequestScanner } from './scanner.js';
import type { SharedValues } from './shared-names.js';

/** `R` and `C` take no parameters: there, evaluating a letter is refused. */
export function adjoinParameters(
  base: Field<unknown>,
  scanner: RequestScanner,
  variable: string,
): Field<unknown> {
  const names = scanner
    .namesIn('function', 'system', 'constant', 'point')
    .filter((name) => name !== variable && !base.symbols?.has(name));
  return base.exact && names.length > 0 ? withParameters(base, names) : base;
}

/** The indeterminate of a request. For a system it is never guessed. */
export function settleVariable(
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

/** Whether the values that decide the field hold the imaginary unit. */
export function hasImaginaryUnit({ letters }: RequestScanner): boolean {
  return [letters.function, letters.system, letters.constant].some(
    (found) => found.hasImaginaryUnit,
  );
}
