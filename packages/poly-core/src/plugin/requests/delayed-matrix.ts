import { exactField } from '../../algebra/matrices/exact-data.js';
import type { Grid } from '../../base/arrays/grid.js';
import { PolymatError } from '../../base/runtime/error.js';
import type { System } from '../../systems/forms/system.js';
import { valueOfOperand } from '../../systems/values/linear-system.js';
import { isAnyDelay } from '../../text/evaluation/evaluate-delays.js';
import { exponentOf, type Scope } from '../../text/evaluation/evaluate.js';
import type { Evaluation, Scanner } from '../../text/inputs/input-type.js';
import { Letters } from '../../text/syntax/letters.js';
import {
  childrenOf,
  isApproximatedDelay,
  nodeFinder,
  type Expression,
} from '../../text/syntax/syntax.js';
import { digitsOfExpressions } from '../../text/syntax/typed-digits.js';
import { readDelayedMatrix } from '../../text/systems/read-system.js';
import { evaluateRationalMatrix } from '../../text/values/evaluate-matrices.js';

/** A system as a request gives it, with its delays still as symbols. */
export interface GivenSystem {
  readonly system: System<unknown>;
  /** The order of the Padé fractions that the reader of its file was asked for, and has warned of. */
  readonly pade?: number;
}

/** A transfer matrix whose entries may hold exp(−τ·s). */
export function scanDelayedMatrix(source: unknown, scanner: Scanner): Evaluation<GivenSystem> {
  const grid = scanner.grid(source, 'system', { keepsDelays: true });
  const delay = firstDelay(grid);
  const rational = (scope: Scope<unknown>): GivenSystem => ({
    system: evaluateRationalMatrix(grid, scope),
  });
  if (!delay) return rational;
  if (!isApproximatedDelay(delay)) return (scope) => ({ system: delayedSystem(grid, scope) });
  return (scope) => {
    try {
      return { system: delayedSystem(grid, scope), pade: exponentOf(childrenOf(delay)[1]) };
    } catch (error) {
      // A delay that is no number of seconds, such as a parameter, still has its Padé fraction.
      if (error instanceof PolymatError && error.code !== 'limit') return rational(scope);
      throw error;
    }
  };
}

function firstDelay({ entries }: Grid<Expression>): Expression | undefined {
  let found: Expression | undefined;
  const finds = nodeFinder((node) => {
    if (isAnyDelay(node)) found = node;
    return found !== undefined;
  });
  return entries.some(finds) ? found : undefined;
}

/** What has an exact value is evaluated exactly, and rounded once. */
function delayedSystem(grid: Grid<Expression>, scope: Scope<unknown>): System<unknown> {
  if (scope.timebase?.time === 'discrete') {
    throw new PolymatError(
      'bad-input',
      'exp(-2*s) can stand only in a continuous transfer matrix. Otherwise give delays.',
    );
  }
  const { field } = scope;
  const letters = new Letters();
  for (const entry of grid.entries) letters.add(entry);
  const operand = readDelayedMatrix(grid, {
    ...scope,
    field: letters.needsFloats ? field : exactField(field),
  });
  const digits = field.exact ? 0 : digitsOfExpressions(grid.entries);
  return valueOfOperand({ ...operand, field, digits });
}
