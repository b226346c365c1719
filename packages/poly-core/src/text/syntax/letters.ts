import { isImaginaryUnit } from '../../algebra/fields/complex.js';
import { PolymatError } from '../../base/runtime/error.js';
import { needsFloats, requireUsableName } from './constants.js';
import { childrenOf, isDelay, type Expression } from './syntax.js';

/** What the names in some expressions say about their field and their indeterminate. */
export class Letters {
  readonly names = new Set<string>();
  hasImaginaryUnit = false;
  needsFloats = false;
  hasDelay = false;
  private readonly seen = new Set<Expression>();

  add(expression: Expression): void {
    if (expression.kind === 'number') return;
    const pending = [expression as Expression];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind === 'name') this.addName(node.name);
      else if (isDelay(node)) this.hasDelay = true;
      else if (node.kind === 'call') this.needsFloats ||= needsFloats(node.name);
      else if (node.kind === 'shared' || node.kind === 'operation') {
        if (this.seen.has(node)) continue;
        this.seen.add(node);
      }
      for (const child of childrenOf(node)) if (child.kind !== 'number') pending.push(child);
    }
  }

  private addName(name: string): void {
    if (this.names.has(name)) return;
    requireUsableName(name);
    if (name === 'pi') this.needsFloats = true;
    else if (isImaginaryUnit(name)) this.hasImaginaryUnit = true;
    else this.names.add(name);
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
