import {
  childrenOf,
  input,
  isFieldWithParameters,
  matrix,
  nameFinder,
  ParsedValue,
  PolymatError,
  rationalFunctionsIn,
  transferMatrix,
  transferOf,
  type AnyMatrix,
  type Expression,
  type Grid,
  type InputType,
  type Scope,
} from '@polymat/poly-core';
import { MOST_DENSE_EXPONENT } from '../generalized/pinv.js';
import { conjugateName } from '../letters/adjoint.js';

const CONSTANTS = ['i', 'j', 'pi'];

export interface MatrixInputOptions {
  /** Whether the command takes `adjoint`. With `conjugate`, conj(z) is read as a letter of its own. */
  readonly takesAdjoint?: boolean;
  /** Whether a matrix with a large exponent is kept as its nonzero terms. */
  readonly maySparse?: boolean;
}

/**
 * A matrix whose letters are all alike. With several it is constant over `rationalFunctionsIn`, so
 * that `R` and `C` can hold it, and each entry of a result prints as one fraction.
 */
export function matrixInput(
  summary: string,
  { takesAdjoint = false, maySparse = false }: MatrixInputOptions = {},
): InputType<AnyMatrix<unknown>> {
  const reader = (isConjugate: boolean): InputType<AnyMatrix<unknown>> =>
    input.custom('matrix', summary, (source, scanner) => {
      const grid = scanner.grid(source, 'function');
      return (scope) => evaluate(grid, scope, isConjugate, maySparse);
    });
  return {
    ...reader(false),
    scan: (request, name, scanner) =>
      reader(takesAdjoint && request.adjoint === 'conjugate').scan(request, name, scanner),
  };
}

function evaluate(
  grid: Grid<Expression>,
  { field, variable, context }: Scope<unknown>,
  isConjugate: boolean,
  maySparse: boolean,
): AnyMatrix<unknown> {
  const { names, exponent } = survey(grid.entries);
  const hasParameters = isFieldWithParameters(field);
  const others = hasParameters
    ? field.parameters
    : names.filter((name) => name !== variable && !field.symbols?.has(name));
  const source = (entries: readonly Expression[]): ParsedValue =>
    new ParsedValue({ ...grid, kind: 'matrix', entries });
  const isSparse = maySparse && exponent > MOST_DENSE_EXPONENT;
  if (others.length === 0 && !isConjugate && !isSparse)
    return transferMatrix(field, source(grid.entries), context);

  const own = [variable, ...others];
  const letters = isConjugate ? [...own, ...own.map(conjugateName)] : own;
  const entries = isConjugate
    ? grid.entries.map((entry) => withConjugateLetters(entry))
    : grid.entries;
  const all = rationalFunctionsIn(hasParameters ? field.base : field, letters);
  return transferOf<unknown>(matrix(all, source(entries), context), context);
}

/** The letters of some expressions, sorted, and their largest exponent. */
function survey(expressions: readonly Expression[]): { names: string[]; exponent: number } {
  const names = new Set<string>();
  let exponent = 0;
  const nodes = new Set(expressions);
  for (const node of nodes) {
    if (node.kind === 'name' && !CONSTANTS.includes(node.name)) names.add(node.name);
    if (node.kind === 'power' && node.exponent.kind === 'number') {
      exponent = Math.max(exponent, Math.abs(Number(node.exponent.decimal)));
    }
    for (const child of childrenOf(node)) if (child.kind !== 'number') nodes.add(child);
  }
  return { names: [...names].sort(), exponent };
}

/** The expression, or its conjugate, with each `conj` moved down to the letters. */
function withConjugateLetters(node: Expression, isConjugated = false): Expression {
  const inner = (child: Expression): Expression => withConjugateLetters(child, isConjugated);
  switch (node.kind) {
    case 'sum':
      return { ...node, terms: node.terms.map(inner) };
    case 'product':
      return { ...node, factors: node.factors.map(inner) };
    case 'negation':
    case 'reciprocal':
      return { ...node, operand: inner(node.operand) };
    case 'power':
      return { ...node, base: inner(node.base) };
  }
  if (node.kind === 'call' && node.name === 'conj')
    return withConjugateLetters(node.operands[0], !isConjugated);
  if (!isConjugated) return node;
  const isLetter = (name: string): boolean => !CONSTANTS.includes(name);
  if (node.kind === 'name' && isLetter(node.name))
    return { ...node, name: conjugateName(node.name) };
  if (!nameFinder(isLetter)(node)) return { kind: 'call', name: 'conj', operands: [node] };
  throw new PolymatError(
    'bad-input',
    'With the adjoint conjugate, write conj(z) for each letter z by itself.',
  );
}
