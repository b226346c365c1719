import { PolymatError } from '@polymat/poly-core';
import type { MathJsInstance, MathNode } from 'mathjs';

/** The value that a name has, or nothing if it is free. */
export type Lookup = (name: string) => unknown;

/**
 * A value of mathjs as text that every constructor and request of polymat reads: a number, a big
 * number, a fraction, a complex number, an expression tree, or a dense or sparse matrix of them.
 * A double stands for its shortest decimal.
 */
export function fromMathjs(math: MathJsInstance, value: unknown): string {
  return textOf(math, value, () => undefined);
}

/** Likewise, where the names in an expression tree may have values. */
export function textOf(math: MathJsInstance, value: unknown, lookUp: Lookup): string {
  const inner = (part: unknown): string => textOf(math, part, lookUp);
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint' || math.isBigNumber(value))
    return String(value);
  if (math.isFraction(value)) return `${value.s < 0 ? '-' : ''}${value.n}/${value.d}`;
  if (math.isComplex(value))
    return value.im === 0 ? String(value.re) : `${value.re} + (${value.im})*i`;
  if (math.isMatrix(value)) {
    const [rows, columns] = value.size();
    return rows * columns === 0 ? `zeros(${rows}, ${columns})` : inner(value.toArray());
  }
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  if (math.isNode(value)) return textOfNode(math, value, lookUp);
  throw new PolymatError(
    'bad-input',
    `A value of the type ${math.typeOf(value)} has no meaning in polymat.`,
  );
}

function textOfNode(math: MathJsInstance, node: MathNode, lookUp: Lookup): string {
  const inner = (part: MathNode): string => textOfNode(math, part, lookUp);
  if (math.isConstantNode(node)) return textOf(math, node.value, lookUp);
  if (math.isParenthesisNode(node)) return inner(node.content);
  if (math.isArrayNode(node)) return `[${node.items.map(inner).join(', ')}]`;
  if (math.isFunctionNode(node)) return `${node.fn.name}(${node.args.map(inner).join(', ')})`;
  if (math.isSymbolNode(node)) {
    const value = lookUp(node.name);
    return value === undefined ? node.name : fromMathjs(math, value);
  }
  if (math.isOperatorNode(node)) {
    const operands = node.args.map((operand) => `(${inner(operand)})`);
    const sign: string = node.op;
    if (operands.length > 1) return operands.join(sign);
    return sign === '-' || sign === '+' ? sign + operands[0] : operands[0] + sign;
  }
  if (math.isAccessorNode(node) && math.isSymbolNode(node.object)) {
    const member = new Map(Object.entries(lookUp(node.object.name) ?? {})).get(node.name);
    if (member !== undefined) return fromMathjs(math, member);
  }
  throw new PolymatError('bad-input', `${node.toString()} has no meaning in polymat.`);
}
