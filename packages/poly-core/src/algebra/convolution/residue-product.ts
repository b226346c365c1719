import { poll, type Context } from '../../base/runtime/context.js';
import type { Address } from '../machine/machine.js';
import { liftThroughIntegers, PRIME_BITS } from '../modular/chinese-remainders.js';
import { modulo, type Residues } from '../residues/modulo.js';
import {
  plannedPoints,
  planPoints,
  preferredOrder,
  type PointWork,
} from '../residues/point-plan.js';
import { BATCH } from '../residues/points.js';
import { multiplyAt, residueProduct, transposeAt } from '../residues/product.js';
import type { Stack, StackShape } from '../residues/stack.js';
import type { ResidueWorkspace } from '../residues/workspace.js';

type Operand = Stack<Address>;
/** Returns the address of the product's stack. */
type Method = (workspace: ResidueWorkspace, A: Operand, B: Operand, context: Context) => Address;

/** The cost of one call of a kernel, in multiply-adds. */
const CALL = 300;

export function productWork(A: StackShape, B: StackShape): PointWork {
  const [left, right] = [A.rows * A.columns, B.rows * B.columns];
  return {
    count: A.length + B.length - 1,
    inputs: left + right,
    coefficients: left * A.length + right * B.length,
    outputs: A.rows * B.columns,
    costAtPoint: left * Math.max(B.columns, 4) + CALL,
  };
}

/** The cheapest method modulo p, or without p, modulo a prime of the preferred order. */
export function planProduct(
  A: StackShape,
  B: StackShape,
  p?: number,
): { method: Method; cost: number } {
  const work = productWork(A, B);
  const pairs = A.length * B.length;
  const entrywise = 3 * pairs + 50 * Math.min(A.length, B.length) + CALL;
  return [
    { method: byCoefficients, cost: pairs * work.costAtPoint },
    { method: byEntries, cost: A.rows * A.columns * B.columns * entrywise },
    { method: byPoints, cost: planPoints(work, p).cost + 100 * CALL },
  ].reduce((best, plan) => (plan.cost < best.cost ? plan : best));
}

/** The product of two polynomial matrices modulo p. */
export function residuePolynomialProduct(
  A: Stack<Residues>,
  B: Stack<Residues>,
  p: number,
  context: Context = {},
): Stack<Residues> {
  const shape = { rows: A.rows, columns: B.columns, length: A.length + B.length - 1 };
  if (shape.length === 1) {
    const [left, right] = [A, B].map((M) => ({ ...M, entries: M.values }));
    return { ...shape, values: residueProduct(left, right, p, context).entries };
  }
  const multiply = ([left, right]: Residues[], prime: number): Residues =>
    modulo(prime, (workspace) => {
      const product = planProduct(A, B, prime).method(
        workspace,
        { ...A, values: workspace.put(left) },
        { ...B, values: workspace.put(right) },
        context,
      );
      return workspace.take(product, shape.length * shape.rows * shape.columns);
    });
  const inputs = [A.values, B.values];
  const bits = Math.log2(p * p * Math.max(A.columns, 1) * Math.min(A.length, B.length));
  if (planProduct(A, B, p).cost <= 1.5 * Math.ceil(bits / PRIME_BITS) * planProduct(A, B).cost) {
    return { ...shape, values: multiply(inputs, p) };
  }
  const order = preferredOrder(productWork(A, B));
  return { ...shape, values: liftThroughIntegers(inputs, p, { bits, order }, multiply, context) };
}

/** One matrix product for each pair of coefficients. */
function byCoefficients(
  workspace: ResidueWorkspace,
  A: Operand,
  B: Operand,
  context: Context,
): Address {
  const { rows, columns: inner } = A;
  const { columns } = B;
  const product = workspace.zeros((A.length + B.length - 1) * rows * columns);
  for (let i = 0; i < A.length; i++) {
    const left = A.values + 8 * i * rows * inner;
    for (let j = 0; j < B.length; j++) {
      poll(context, 'coefficients', i * B.length + j, A.length * B.length);
      const target = product + 8 * (i + j) * rows * columns;
      const right = B.values + 8 * j * inner * columns;
      multiplyAt(workspace, target, left, right, rows, inner, columns, true);
    }
  }
  return product;
}

/** One convolution for each pair of entries. */
function byEntries(workspace: ResidueWorkspace, A: Operand, B: Operand, context: Context): Address {
  const { kernels } = workspace;
  const { rows, columns: inner } = A;
  const { columns } = B;
  const length = A.length + B.length - 1;
  const left = transposeAt(workspace, A.values, A.length, rows * inner);
  const right = transposeAt(workspace, B.values, B.length, inner * columns);
  const product = workspace.zeros(rows * columns * length);
  for (let i = 0; i < rows; i++) {
    poll(context, 'rows of a product', i, rows);
    for (let k = 0; k < inner; k++) {
      const a = left + 8 * (i * inner + k) * A.length;
      for (let j = 0; j < columns; j++) {
        const b = right + 8 * (k * columns + j) * B.length;
        const target = product + 8 * (i * columns + j) * length;
        if (A.length <= B.length) kernels.addConvolution(target, a, A.length, b, B.length);
        else kernels.addConvolution(target, b, B.length, a, A.length);
      }
    }
  }
  return transposeAt(workspace, product, rows * columns, length);
}

/** One matrix product for each point. */
function byPoints(workspace: ResidueWorkspace, A: Operand, B: Operand, context: Context): Address {
  const { rows, columns: inner } = A;
  const { columns } = B;
  const points = plannedPoints(workspace, productWork(A, B), 1, context);
  const evaluateLeft = points.evaluator(A.values, A.length, rows * inner);
  const evaluateRight = points.evaluator(B.values, B.length, inner * columns);
  const values = workspace.allocate(points.count * rows * columns);
  for (let first = 0; first < points.count; first += BATCH) {
    poll(context, 'points', first, points.count);
    const size = Math.min(BATCH, points.count - first);
    const left = evaluateLeft(first, size);
    const right = evaluateRight(first, size);
    for (let k = 0; k < size; k++) {
      const target = values + 8 * (first + k) * rows * columns;
      const a = left + 8 * k * rows * inner;
      multiplyAt(workspace, target, a, right + 8 * k * inner * columns, rows, inner, columns);
    }
  }
  return points.interpolate(values, rows * columns);
}
