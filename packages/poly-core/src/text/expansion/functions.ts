import { range, sum, tabulate } from '../../base/arrays/sequences.js';
import { PolymatError } from '../../base/runtime/error.js';
import { callNode, numberNode, share, type Expression } from '../syntax/syntax.js';
import type { Expander } from './expander.js';
import { asMatrix, fromGrid, isArray, isZeroNode } from './matrix-algebra.js';

/** A call whose operands are expanded. */
export interface Call {
  readonly operands: readonly Expression[];
  /** Whether its prefix is that of NumPy, where `zeros(3)` is a vector. */
  readonly isNumPy: boolean;
  readonly expander: Expander;
}

export interface MatrixFunction {
  /** The least and the most operands. */
  readonly arity: readonly [number, number];
  apply(call: Call): Expression;
}

const ZERO: Expression = { kind: 'number', decimal: 0 };
const ONE: Expression = { kind: 'number', decimal: 1 };

/** The function that MATLAB, Python, Mathematica or Maple calls so, in lower case. */
export function matrixFunction(name: string): MatrixFunction | undefined {
  switch (name) {
    case 'inv':
    case 'inverse':
    case 'matrixinverse':
      return unary((M, { algebra }) => algebra.invert(M));
    case 'transpose':
      return unary((M, { algebra }) => algebra.transpose(M));
    case 'ctranspose':
      return unary((M, expander) => expander.algebra.transpose(onEntries('conj', M, expander)));
    case 'conj':
    case 'conjugate':
      return unary((M, expander) => onEntries('conj', M, expander));
    case 'sqrt':
    case 'sin':
    case 'cos':
      return unary((M, expander) => onEntries(name, M, expander));
    case 'exp':
      return unary((M, expander) => expander.algebra.entrywise([M], ([x]) => expander.exp(x)));
    case 'mtimes':
    case 'matmul':
      return binary((A, B, { algebra }) => algebra.multiply(A, B));
    case 'mldivide':
      return binary((A, B, { algebra }) => algebra.multiply(algebra.invert(A), B));
    case 'times':
    case 'multiply':
      return entrywise((a, b) => ({ kind: 'product', factors: [a, b] }));
    case 'rdivide':
    case 'rational':
      return entrywise((a, b) => ({
        kind: 'product',
        factors: [a, { kind: 'reciprocal', operand: b }],
      }));
    case 'power':
      return entrywise((base, exponent, expander) => expander.raise(base, exponent));
    case 'complex':
      return entrywise(complex);
    case 'conv':
    case 'convolve':
    case 'polymul':
      return binary(convolve);
    case 'eye':
    case 'identity':
    case 'identitymatrix':
      return { arity: [1, 2], apply: (call) => filled(call, (i, j) => (i === j ? ONE : ZERO)) };
    case 'zeros':
      return { arity: [1, 2], apply: (call) => filled(call, () => ZERO, call.isNumPy) };
    case 'ones':
      return { arity: [1, 2], apply: (call) => filled(call, () => ONE, call.isNumPy) };
    case 'diag':
    case 'diagonalmatrix':
      return { arity: [1, Infinity], apply: diagonal };
    case 'blkdiag':
    case 'block_diag':
      return { arity: [1, Infinity], apply: blockDiagonal };
    default:
      return undefined;
  }
}

type Binary = (a: Expression, b: Expression, expander: Expander) => Expression;

function unary(apply: (value: Expression, expander: Expander) => Expression): MatrixFunction {
  return { arity: [1, 1], apply: ({ operands, expander }) => apply(operands[0], expander) };
}

function binary(apply: Binary): MatrixFunction {
  return { arity: [2, 2], apply: ({ operands: [a, b], expander }) => apply(a, b, expander) };
}

function entrywise(combine: Binary): MatrixFunction {
  return binary((A, B, expander) =>
    expander.algebra.entrywise([A, B], ([a, b]) => combine(a, b, expander)),
  );
}

function onEntries(name: string, value: Expression, { algebra }: Expander): Expression {
  const isReal = (entry: Expression): boolean => entry.kind === 'number';
  if (name === 'conj' && asMatrix(value).entries.every(isReal)) return value;
  return algebra.entrywise([value], (operands) => callNode(name, operands));
}

function complex(re: Expression, im: Expression): Expression {
  const imaginary: Expression = { kind: 'product', factors: [im, { kind: 'name', name: 'i' }] };
  return { kind: 'sum', terms: [re, imaginary] };
}

/** The sizes are the operands, or the entries of the only one. */
function filled(
  { operands, isNumPy, expander }: Call,
  entry: (i: number, j: number) => Expression,
  isOneSizeVector = false,
): Expression {
  const sizes = operands
    .flatMap((operand) => asMatrix(operand).entries)
    .map((size) => expander.integer(size, 'A size'));
  if (sizes.length < 1 || sizes.length > 2 || sizes.some((size) => size < 0)) {
    throw new PolymatError('bad-input', 'A matrix has one or two sizes, which are not negative.');
  }
  const [rows, columns] = sizes.length === 2 ? sizes : [isOneSizeVector ? 1 : sizes[0], sizes[0]];
  return expander.algebra.build(rows, columns, entry, isNumPy);
}

/** `diag(v)`, `diag(v, k)` and `diag(M)` as in MATLAB, and `diag(a, b, …)` as in SymPy. */
function diagonal(call: Call): Expression {
  const { operands, isNumPy, expander } = call;
  const [first, second] = operands;
  if (first.kind !== 'matrix' || operands.length > 2 || second?.kind === 'matrix') {
    return blockDiagonal(call);
  }
  const { rows, columns, entries } = first;
  if (rows > 1 && columns > 1) {
    if (second) throw new PolymatError('parse', 'diag of a matrix takes no second argument here.');
    const length = Math.min(rows, columns);
    const [height, width] = isNumPy ? [1, length] : [length, 1];
    return expander.algebra.build(
      height,
      width,
      (i, j) => entries[(i + j) * (columns + 1)],
      isNumPy,
    );
  }
  const shift = second ? expander.integer(second, 'The number of a diagonal') : 0;
  const size = entries.length + Math.abs(shift);
  const entry = (i: number, j: number): Expression =>
    j - i === shift ? entries[Math.min(i, j)] : ZERO;
  return expander.algebra.build(size, size, entry, isNumPy);
}

function blockDiagonal({ operands, expander }: Call): Expression {
  const blocks = operands.map(asMatrix);
  const rows = sum(blocks.map((block) => block.rows));
  const columns = sum(blocks.map((block) => block.columns));
  expander.algebra.reserve(rows, columns);
  const entries = tabulate(rows * columns, () => ZERO);
  let corner = 0;
  for (const block of blocks) {
    block.entries.forEach((entry, k) => {
      entries[corner + Math.floor(k / block.columns) * columns + (k % block.columns)] = entry;
    });
    corner += block.rows * columns + block.columns;
  }
  return fromGrid({ rows, columns, entries }, operands.some(isArray));
}

/** The coefficients of the product of two polynomials. */
function convolve(first: Expression, second: Expression, { algebra }: Expander): Expression {
  const [A, B] = [asMatrix(share(first)), asMatrix(share(second))];
  if ([A, B].some((M) => Math.min(M.rows, M.columns) !== 1)) {
    throw new PolymatError('bad-input', 'conv needs two vectors of coefficients.');
  }
  const [a, b] = [A.entries, B.entries];
  algebra.reserve(a.length, b.length, 'computed');
  const coefficient = (k: number): Expression => {
    const terms = range(Math.max(k - b.length + 1, 0), Math.min(k + 1, a.length))
      .filter((i) => !isZeroNode(a[i]) && !isZeroNode(b[k - i]))
      .map((i): Expression => ({ kind: 'product', factors: [a[i], b[k - i]] }));
    return terms.length === 0 ? numberNode(0) : { kind: 'sum', terms };
  };
  const length = a.length + b.length - 1;
  const [rows, columns] = A.rows > 1 ? [length, 1] : [1, length];
  return algebra.build(rows, columns, (i, j) => coefficient(i + j));
}
