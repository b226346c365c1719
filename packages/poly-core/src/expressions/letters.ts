import { PolymatError } from '../runtime/error.js';
import { isImaginaryUnit, needsFloats, requireUsableName } from './constants.js';
import { childrenOf, type Expression } from './syntax.js';

/** What the names in some expressions say about their field and their indeterminate. */
export class Letters {
  readonly names = new Set<string>();
  hasImaginaryUnit = false;
  needsFloats = false;

  add(expression: Expression): void {
    if (expression.kind === 'number') return;
    if (expression.kind === 'name' || expression.kind === 'call') {
      const { name } = expression;
      requireUsableName(name);
      if (needsFloats(name)) this.needsFloats = true;
      else if (isImaginaryUnit(name)) this.hasImaginaryUnit = true;
      else if (expression.kind === 'name') this.names.add(name);
    }
    for (const child of childrenOf(expression)) this.add(child);
  }
}

/** `s` if it occurs, else `z`, else the first letter in alphabetical order. */
export function chooseVariable(names: readonly string[]): string | undefined {
  return ['s', 'z'].find((name) => names.includes(name)) ?? names.toSorted()[0];
}

/** Refuses a name such as `Ts`, which could be a product with the indeterminate. */
export function requireNoHiddenProduct(names: readonly string[]): void {
  const name = names.find((candidate) => candidate.length > 1 && candidate.endsWith('s'));
  if (name === undefined) return;
  const product = `${name.slice(0, -1)}*s`;
  throw new PolymatError(
    'parse',
    `${name} could be one parameter, or the product ${product}. Write ${product}, or name the variable.`,
  );
}
