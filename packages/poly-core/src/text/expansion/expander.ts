import { Q, rationalToNumber } from '../../algebra/fields/rationals.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { delayError } from '../../systems/forms/system.js';
import { evaluateConstant, type Scope } from '../evaluation/evaluate.js';
import type { SourceText } from '../parsing/source-text.js';
import { requireUsableName } from '../syntax/constants.js';
import { callNode, nameFinder, numberNode, type Expression } from '../syntax/syntax.js';
import { matrixFunction } from './functions.js';
import { asMatrix, isArray, MatrixAlgebra } from './matrix-algebra.js';

type Node<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

export interface ExpandOptions {
  /** The expanded value of a name or a call that the caller knows, such as a script's own. */
  readonly resolve?: (node: Node<'name' | 'call'>) => Expression | undefined;
  /** The order of the Padé fraction that replaces a delay. Without it a delay is refused. */
  readonly pade?: number;
  /** Whether a delay stays a symbol instead, as a call of `delay` on its exponent. */
  readonly keepsDelays?: boolean;
}

/**
 * Works out the matrices in a parsed expression, as far as that needs no field. What it returns is
 * a scalar expression, or a `matrix` of them.
 */
export class Expander {
  readonly algebra: MatrixAlgebra;
  /** Whether a delay has been replaced. */
  hasApproximated = false;
  /** The indeterminate, once something has named it. */
  variable?: string;
  private rationals?: Scope<typeof Q.one>;
  private findsIndeterminate?: (expression: Expression) => boolean;

  constructor(
    private readonly source: SourceText,
    private readonly options: ExpandOptions = {},
    private readonly context: Context = {},
  ) {
    this.algebra = new MatrixAlgebra(context);
    this.variable = context.variable;
  }

  readonly expand = (node: Expression): Expression => {
    if (node.kind === 'number') return node;
    try {
      return this.expandNode(node);
    } catch (error) {
      throw node.at === undefined ? error : this.source.placed(node.at, error);
    }
  };

  /** The double nearest to an expanded value, which must be a rational number. */
  number(value: Expression, what: string): number {
    return value.kind === 'number'
      ? Number(value.decimal)
      : rationalToNumber(this.rational(value, what));
  }

  integer(value: Expression, what: string): number {
    if (value.kind === 'number' && Number.isInteger(value.decimal)) return Number(value.decimal);
    const exact = this.rational(value, what, 'an integer');
    if (exact.d !== 1n) throw new PolymatError('parse', `${what} must be an integer.`);
    return Number(exact.s * exact.n);
  }

  /** Whether an expanded value holds the indeterminate, which is `s` or `z` unless it is named. */
  hasIndeterminate(value: Expression): boolean {
    this.findsIndeterminate ??= nameFinder((name) =>
      this.variable === undefined ? name === 's' || name === 'z' : name === this.variable,
    );
    return this.findsIndeterminate(value);
  }

  /** The power of an expanded value. */
  raise(base: Expression, exponent: Expression): Expression {
    const isEuler = base.kind === 'name' && /^e$/i.test(base.name);
    if (isEuler && this.hasIndeterminate(exponent)) return this.exp(exponent);
    const count = this.integer(exponent, 'An exponent');
    requireWithinLimit('degree', Math.abs(count), `The exponent ${count}`, this.context);
    if (base.kind === 'number' && base.decimal === 10) return numberNode(`1e${count}`);
    if (base.kind !== 'matrix') return { kind: 'power', base, exponent: numberNode(count) };
    return this.algebra.raise(requireNoArray(base), count);
  }

  exp(operand: Expression): Expression {
    if (!this.hasIndeterminate(operand)) return callNode('exp', [operand]);
    if (this.options.keepsDelays) return callNode('delay', [operand]);
    if (this.options.pade === undefined) throw delayError();
    this.hasApproximated = true;
    return callNode('pade', [operand, numberNode(this.options.pade)]);
  }

  private rational(value: Expression, what: string, wanted = 'a number'): typeof Q.one {
    this.rationals ??= { field: Q, variable: '', context: this.context };
    try {
      return evaluateConstant(value, this.rationals);
    } catch (error) {
      if (!(error instanceof PolymatError) || error.code === 'limit') throw error;
      throw new PolymatError('parse', `${what} must be ${wanted}.`);
    }
  }

  private expandNode(node: Expression): Expression {
    const { algebra, expand } = this;
    switch (node.kind) {
      case 'name':
        return this.options.resolve?.(node) ?? freeName(node);
      case 'call':
        return this.options.resolve?.(node) ?? this.call(node);
      case 'negation':
        return algebra.entrywise([expand(node.operand)], ([operand]) => ({
          kind: 'negation',
          operand,
        }));
      case 'reciprocal':
        return algebra.invert(requireNoArray(expand(node.operand)));
      case 'sum':
        return algebra.entrywise(node.terms.map(expand), (terms) => ({ kind: 'sum', terms }));
      case 'product':
        return this.product(withScientificNotation(node.factors.map(expand)));
      case 'power':
        return this.raise(expand(node.base), expand(node.exponent));
      case 'blocks':
      case 'cells':
        return algebra.above(
          node.rows.map((row) => algebra.beside(row.map(expand))),
          (k, message) => this.ragged(node.rowStarts?.[k], message),
        );
      case 'list':
        return withArrayRule(this.list(node), this.source.text[node.at ?? -1] === '{');
      case 'text':
        throw new PolymatError('parse', 'A number or an expression is needed here, not a text.');
      case 'keyword':
        throw new PolymatError('parse', `The argument ${node.name} has no meaning here.`);
      default:
        return node;
    }
  }

  private product(factors: readonly Expression[]): Expression {
    const matrices = factors.filter((factor) => factor.kind === 'matrix');
    if (matrices.length <= 1) {
      return this.algebra.entrywise(factors, (entries) => ({ kind: 'product', factors: entries }));
    }
    matrices.forEach(requireNoArray);
    return factors.reduce((left, right) => this.algebra.multiply(left, right));
  }

  /** A list of scalars is a row, and a list of rows is a matrix. */
  private list(node: Node<'list'>): Expression {
    const items = node.items.map(this.expand);
    const hasRows = node.items.some(
      (item, k) => item.kind === 'list' || items[k].kind === 'matrix',
    );
    const rows = hasRows ? items.map(asMatrix) : [this.algebra.beside(items)];
    if (rows.some((row) => row.rows > 1)) {
      throw new PolymatError('bad-input', 'A list of matrices stands where a matrix is needed.');
    }
    return this.algebra.above(
      hasRows ? rows.map((row) => ({ ...row, rows: 1 })) : rows,
      (k, message) => this.ragged(node.items[k].at, message),
    );
  }

  private ragged(at: number | undefined, message: string): PolymatError {
    if (at === undefined) return new PolymatError('bad-input', message);
    return this.source.errorAt(at, message, 'bad-input');
  }

  private call({ name, operands }: Node<'call'>): Expression {
    const word = name.slice(name.lastIndexOf('.') + 1).replace('[]', '');
    if (name === 'tuple') {
      throw new PolymatError('parse', 'These brackets must hold one value. Write 0.5, not 0,5.');
    }
    if (/^(?:matrix|array|asarray)$/i.test(word) && operands.length === 1) {
      return withArrayRule(this.expand(operands[0]), word.endsWith('array'));
    }
    const known = matrixFunction(word.toLowerCase());
    if (!known) {
      const message = `${word} is not a function that polymat reads. For a product, write ${word}*(…).`;
      throw new PolymatError('parse', message);
    }
    if (operands.length < known.arity[0] || operands.length > known.arity[1]) {
      throw new PolymatError('parse', `${word} is not read with ${operands.length} arguments.`);
    }
    const sizes = (operand: Expression): readonly Expression[] =>
      operand.kind === 'call' && operand.name === 'tuple' ? operand.operands : [operand];
    const spread = /^(?:zeros|ones)$/.test(word) ? operands.flatMap(sizes) : operands;
    const isNumPy = /^(?:np|numpy)\./.test(name);
    return known.apply({ operands: spread.map(this.expand), isNumPy, expander: this });
  }
}

/** 2.5 × 10⁻³ is one decimal, so that floating point rounds it once. */
function withScientificNotation(factors: readonly Expression[]): readonly Expression[] {
  const [mantissa, scale] = factors;
  if (mantissa.kind !== 'number' || scale?.kind !== 'number') return factors;
  const [digits, power] = [String(mantissa.decimal), String(scale.decimal)];
  if (/e/i.test(digits) || !power.startsWith('1e')) return factors;
  return [numberNode(digits + power.slice(1)), ...factors.slice(2)];
}

function withArrayRule(value: Expression, isArray: boolean): Expression {
  return value.kind === 'matrix' ? { ...value, isArray } : value;
}

function requireNoArray<Value extends Expression>(value: Value): Value {
  if (!isArray(value)) return value;
  throw new PolymatError(
    'parse',
    'This could act on matrices or, as in NumPy and Mathematica, on each entry. ' +
      'Write A @ B or inv(A) for matrices, and A .* B for entries.',
  );
}

/** A name that nothing has assigned: the indeterminate, a parameter or a constant. */
function freeName(node: Node<'name'>): Expression {
  const { name } = node;
  if (name.length === 1 && name !== 'I' && name !== '_') return node;
  const word = name.slice(name.lastIndexOf('.') + 1);
  if (word === 'pi' || word === 'Pi') return { kind: 'name', name: 'pi' };
  if (word === 'I' && word !== name) return { kind: 'name', name: 'i' };
  requireUsableName(word);
  if (word === name && !name.startsWith('_')) return node;
  throw new PolymatError('parse', `${name} has no value, and cannot be a parameter.`);
}
