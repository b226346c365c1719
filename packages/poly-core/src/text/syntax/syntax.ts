import type { Grid } from '../../base/arrays/grid.js';

/**
 * A parsed expression. Sums and products are flat, so a long one is no deeper than a short one.
 * `at` is the offset in the text, for messages.
 */
export type Expression = (ScalarNode | WrittenNode | SharedNode) & { readonly at?: number };

/** What is left of an entry once the matrices around it are expanded. */
type ScalarNode =
  | { readonly kind: 'number'; readonly decimal: string | number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'negation' | 'reciprocal'; readonly operand: Expression }
  | { readonly kind: 'sum'; readonly terms: readonly Expression[] }
  | { readonly kind: 'product'; readonly factors: readonly Expression[] }
  | { readonly kind: 'power'; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'entry'; readonly of: MatrixOperation; readonly index: number };

type WrittenNode =
  | {
      /** Rows of blocks in brackets, or the cells of a cell array in braces. */
      readonly kind: 'blocks' | 'cells';
      readonly rows: readonly (readonly Expression[])[];
      readonly rowStarts?: readonly number[];
    }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'keyword'; readonly name: string; readonly value: Expression }
  | ExpandedMatrix;

/** A matrix of scalar expressions. */
export interface ExpandedMatrix extends Grid<Expression> {
  readonly kind: 'matrix';
  /** Whether its language, NumPy or Mathematica, has `*` and powers act on each entry. */
  readonly isArray?: boolean;
}

/** Work on whole matrices, which waits until the field is known. */
export interface MatrixOperation {
  readonly kind: 'operation';
  readonly name: 'product' | 'inverse';
  readonly operands: readonly Grid<Expression>[];
}

/** A node that several expressions hold. Whatever is derived from it is derived once. */
export type SharedNode = { readonly kind: 'shared'; readonly value: Expression } | MatrixOperation;

export function numberNode(decimal: string | number): Expression {
  return { kind: 'number', decimal };
}

export function callNode(name: string, operands: readonly Expression[], at?: number): Expression {
  return { kind: 'call', name, operands, at };
}

/** The same value, fit to stand in many places without being evaluated in each. */
export function share(value: Expression): Expression {
  switch (value.kind) {
    case 'number':
    case 'name':
    case 'shared':
    case 'entry':
      return value;
    case 'matrix':
      return { ...value, entries: value.entries.map(share) };
    default:
      return { kind: 'shared', value };
  }
}

/** The expressions directly inside one. */
export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'number':
    case 'name':
    case 'text':
      return [];
    case 'negation':
    case 'reciprocal':
      return [expression.operand];
    case 'sum':
      return expression.terms;
    case 'product':
      return expression.factors;
    case 'power':
      return [expression.base, expression.exponent];
    case 'call':
      return expression.operands;
    case 'entry':
      return [expression.of];
    case 'blocks':
    case 'cells':
      return expression.rows.flat();
    case 'list':
      return expression.items;
    case 'keyword':
    case 'shared':
      return [expression.value];
    case 'matrix':
      return expression.entries;
    case 'operation':
      return expression.operands.flatMap((operand) => operand.entries);
  }
}

/**
 * A function of shared nodes that keeps its values. They are computed from the bottom up, without
 * recursion, since a script can chain any number of them.
 */
export function memoizeShared<Value>(
  compute: (node: SharedNode) => Value,
): (node: SharedNode) => Value {
  const known = new Map<Expression, Value>();
  return (root) => {
    if (known.has(root)) return known.get(root) as Value;
    const opened = new Set<Expression>();
    const pending: Expression[] = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind === 'shared' || node.kind === 'operation') {
        if (known.has(node)) continue;
        if (opened.has(node)) {
          known.set(node, compute(node));
          continue;
        }
        opened.add(node);
        pending.push(node);
      }
      for (const child of childrenOf(node)) if (child.kind !== 'number') pending.push(child);
    }
    return known.get(root) as Value;
  };
}

/** A test of whether an expression holds a name of some kind. It keeps what it has learnt. */
export function nameFinder(
  isWanted: (name: string) => boolean,
): (expression: Expression) => boolean {
  return nodeFinder((node) => node.kind === 'name' && isWanted(node.name));
}

/** The same for a node of some kind. */
export function nodeFinder(
  isWanted: (node: Expression) => boolean,
): (expression: Expression) => boolean {
  const inShared = memoizeShared((node): boolean => childrenOf(node).some(finds));
  function finds(node: Expression): boolean {
    if (node.kind === 'number') return false;
    if (node.kind === 'shared' || node.kind === 'operation') return inShared(node);
    return isWanted(node) || childrenOf(node).some(finds);
  }
  return finds;
}

/** Whether the node is exp(−τ·s), kept as a symbol. */
export function isDelay(node: Expression): boolean {
  return node.kind === 'call' && node.name === 'delay';
}

/** Whether a node is a delay that its Padé fraction is to replace: `pade` of its exponent and order. */
export function isApproximatedDelay(node: Expression): boolean {
  return node.kind === 'call' && node.name === 'pade';
}
