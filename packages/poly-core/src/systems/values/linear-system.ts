import type { Block } from '../blocks/block.js';
import type { Field } from '../../algebra/fields/field.js';
import { rationalToNumber } from '../../algebra/fields/rationals.js';
import type { LeftFraction, RightFraction } from '../../algebra/matrices/fraction.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Time } from '../../algebra/polynomials/time.js';
import type { PlainMatrix } from '../../algebra/scalars/plain-values.js';
import type { Model } from '../../algebra/state-space/model.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError, type Warning } from '../../base/runtime/error.js';
import { negateBlock, transposeBlock } from '../blocks/block.js';
import { dcGainOfBlock } from '../blocks/dc-gain.js';
import { requireEntrywise, withoutEntryDelays } from '../blocks/entrywise.js';
import { allHiddenModes, asTransferBlock } from '../blocks/hidden-modes.js';
import { cancelDelays, invertBlock, padeOfBlock } from '../blocks/symbolic-delays.js';
import { requirePadeOrder } from '../delays/pade.js';
import { delayError, mapForm, type System, type SystemLike } from '../forms/system.js';
import { approximating, traitsOf, withTraits } from '../forms/traits.js';
import { asModel } from '../interconnection/rational.js';
import {
  addOperands,
  multiplyOperands,
  operandsSideBySide,
  stackOperands,
} from '../operands/arithmetic.js';
import { isPlainMatrix, matchOperands, operationOn, type Operation } from '../operands/matching.js';
import { operandOfSystem, unnamed, type Operand } from '../operands/operand.js';
import { formatOperand, requestOfOperand } from '../operands/printing.js';
import { matrixInField } from '../operands/rounding.js';
import { chooseSignals, selectOfOperand, type Signals } from '../operands/signals.js';
import { hiddenModeWarnings } from '../stability/hidden-modes.js';

/**
 * A system as a value. It knows its time, its delays and the names of its signals, and has the
 * matrices of the form in which it was given, so that every function takes it as a `System`.
 */
export type LinearSystem<T> = SystemValue<T> & SystemForm<T>;

/** The matrices that a `LinearSystem` has. `isStateSpace` tells the first form from the others. */
export type SystemForm<T> =
  Model<T> | { readonly G: RationalMatrix<T> } | RightFraction<T> | LeftFraction<T>;

/** What can be connected: a system, the result of a design, or a constant in plain values. */
export type Connectable<T> = SystemLike<T> | PlainMatrix<T>;

const operands = new WeakMap<object, Operand>();

/** The members of a `LinearSystem`, which `system` and the interconnections make. */
export class SystemValue<T> {
  readonly field: Field<T>;
  readonly outputs: number;
  readonly inputs: number;
  /** A constant has none, unless it was given one, and fits any. */
  readonly time?: Time;
  /** In seconds, if it is known. */
  readonly sampleTime?: number;
  /** One for each signal; '' for one that has no name. */
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
  /** The delays in its inner feedback path, in seconds. Without any, the system is rational. */
  readonly innerDelays: readonly number[];

  protected constructor(held: object) {
    const operand = held as Operand;
    operands.set(this, operand);
    this.field = operand.field as Field<T>;
    this.outputs = operand.outputNames.length;
    this.inputs = operand.inputNames.length;
    this.time = operand.timebase?.time;
    this.sampleTime = operand.timebase?.sampleTime;
    this.inputNames = operand.inputNames;
    this.outputNames = operand.outputNames;
    this.innerDelays = operand.block.delays.map(rationalToNumber);
  }

  /** The rational system whose last outputs return to its last inputs through the `innerDelays`. */
  get inner(): LinearSystem<T> {
    const { block, inputNames, outputNames } = this.#operand;
    const channels = unnamed(block.delays.length);
    return this.#with(
      { ...block, delays: [] },
      [...outputNames, ...channels],
      [...inputNames, ...channels],
    );
  }

  /**
   * The delay of each entry, in seconds: the system is `withoutDelays()` with entry (i, j) multiplied
   * by exp(−s·delays[i][j]). Refuses with `bad-input` if it is not of that form, as a loop is not.
   */
  get delays(): number[][] {
    if (this.innerDelays.length === 0)
      return tabulate(this.outputs, () => tabulate(this.inputs, () => 0));
    return requireEntrywise(this.#operand.block)
      .delays.toArray()
      .map((row) => row.map(rationalToNumber));
  }

  /** `unstable-cancellation`, if the system hides an unstable mode. */
  get warnings(): Warning[] {
    return hiddenModeWarnings(
      allHiddenModes(this.#operand.block, {}),
      this.time ?? 'continuous',
      {},
    );
  }

  /** The system to which the `delays` belong. */
  withoutDelays(context: Context = {}): LinearSystem<T> {
    const { block } = this.#operand;
    return this.#with(block.delays.length === 0 ? block : withoutEntryDelays(block, context));
  }

  /**
   * The rational system with (N, N) Padé fractions for its delays. A negative one is `not-proper`.
   * It remembers this system, on which a design for it is judged: see `withTrueDelays`.
   */
  pade(order: number, context: Context = {}): LinearSystem<T> {
    const block = padeOfBlock(this.#operand.block, requirePadeOrder(order), context);
    if (this.innerDelays.length === 0) return this.#inForm(block);
    return approximating(this.#self as System<unknown>, this.#with(block));
  }

  /** A model keeps its states. Any other form gets a minimal model, with an `E` if it is improper. */
  toStateSpace(context: Context = {}): SystemValue<T> & Model<T> {
    const { block } = this.#operand;
    return this.#inForm({ ...block, inner: asModel(block.inner, context) }) as SystemValue<T> &
      Model<T>;
  }

  /** In lowest terms. It remembers the modes that it hides. */
  toTransferMatrix(context: Context = {}): SystemValue<T> & { readonly G: RationalMatrix<T> } {
    return this.#inForm(asTransferBlock(this.#operand.block, context)) as SystemValue<T> & {
      G: RationalMatrix<T>;
    };
  }

  /** The transfer matrix at s = 0, or at z = 1. Refuses a pole there with `singular`. */
  dcGain(context: Context = {}): Matrix<T> {
    const gain = dcGainOfBlock(this.#operand.block, this.time ?? 'continuous', context);
    return matrixInField(gain, this.#operand) as Matrix<T>;
  }

  /** this + other. A system with one input and one output is added to each entry of the other. */
  add(other: Connectable<T>, context: Context = {}): LinearSystem<T> {
    return combine('add', addOperands, [this.#self, other], context);
  }

  sub(other: Connectable<T>, context: Context = {}): LinearSystem<T> {
    const subtract: typeof addOperands = (operation, [G, H]) =>
      addOperands(operation, [G, { ...H, block: negateBlock(H.block) }], context);
    return combine('sub', subtract, [this.#self, other], context);
  }

  /** this·other, so the signal passes the other first. A single-loop system scales the other. */
  mul(other: Connectable<T>, context: Context = {}): LinearSystem<T> {
    return combine('mul', multiplyOperands, [this.#self, other], context);
  }

  /** [this, other] */
  beside(other: Connectable<T>, context: Context = {}): LinearSystem<T> {
    return combine('beside', operandsSideBySide, [this.#self, other], context);
  }

  /** [this; other] */
  above(other: Connectable<T>, context: Context = {}): LinearSystem<T> {
    return combine('above', stackOperands, [this.#self, other], context);
  }

  neg(): LinearSystem<T> {
    return this.#with(negateBlock(this.#operand.block));
  }

  /** The system of the transposed transfer matrix. Its signals are others, and have no names. */
  transpose(): LinearSystem<T> {
    return this.#with(
      transposeBlock(this.#operand.block),
      unnamed(this.inputs),
      unnamed(this.outputs),
    );
  }

  /** An improper inverse of a model is a descriptor model. Refuses with `singular` if there is none. */
  inv(context: Context = {}): LinearSystem<T> {
    requireSquare('A system to invert', { rows: this.outputs, columns: this.inputs });
    const inverse = invertBlock(this.#operand.block, context);
    if (inverse) return this.#with(inverse, this.inputNames, this.outputNames);
    throw new PolymatError(
      'singular',
      'The system has no inverse: its determinant is zero for all s.',
    );
  }

  /** Some outputs and inputs, by their names or their positions from 1; all by default. */
  select(outputs?: Signals, inputs?: Signals): LinearSystem<T> {
    const rows = chooseSignals('output of the system', outputs, this.outputNames);
    const columns = chooseSignals('input of the system', inputs, this.inputNames);
    return valueOfOperand(selectOfOperand(this.#operand, rows, columns));
  }

  /** The transfer matrix in s or z, with its delays, as `system` reads it. */
  toString(): string {
    return formatOperand(this.#operand);
  }

  /** The system as a request. Refuses with `bad-input` if its delays do not fit `delays`. */
  toJSON(): Record<string, unknown> {
    const rational = this.innerDelays.length === 0 ? this.#self : this.withoutDelays();
    return requestOfOperand(this.#operand, rational);
  }

  get #self(): LinearSystem<T> {
    return this as SystemValue<T> as LinearSystem<T>;
  }

  get #operand(): Operand {
    return operands.get(this) as Operand;
  }

  /** The same system in another form. */
  #inForm(block: Block<unknown>): LinearSystem<T> {
    return approximating(traitsOf(this).original, this.#with(block));
  }

  #with(
    block: Block<unknown>,
    outputNames = this.outputNames,
    inputNames = this.inputNames,
  ): LinearSystem<T> {
    return valueOfOperand({ ...this.#operand, block, outputNames, inputNames });
  }
}

/** Of a model, A alone carries the time. */
const CONSTANT_PARTS = ['B', 'C', 'D', 'E'];

/** Only this module makes values. */
class MadeValue<T> extends SystemValue<T> {
  constructor(operand: Operand, form: System<unknown>) {
    super(operand);
    const { field, block, timebase, inputNames, outputNames } = operand;
    if (block.delays.length > 0) {
      // Whatever reads the system as a rational one is refused, in outside plugins too.
      Object.defineProperty(this, 'G', { get: refuseDelays });
      return;
    }
    const traits = { inputNames, outputNames, hiddenModes: block.hiddenModes };
    const matrices = mapForm(form, (M, name) => {
      const inField = matrixInField(M, operand);
      return CONSTANT_PARTS.includes(name) ? inField : inField.withTimebase(timebase);
    });
    // A G of its own can have the traits too, without giving them to the caller's matrix.
    const ownCopy = (G: RationalMatrix<unknown>): object =>
      withTraits(new RationalMatrix(field, G).withTimebase(G.timebase), traits);
    Object.assign(this, matrices instanceof RationalMatrix ? { G: ownCopy(matrices) } : matrices);
    withTraits(this, traits);
  }
}

function refuseDelays(): never {
  throw delayError();
}

/** The value of an operand. It shows its inner system, or another exact form of that. */
export function valueOfOperand<T>(
  operand: Operand,
  form: System<unknown> = operand.block.inner,
): LinearSystem<T> {
  return new MadeValue<T>(operand, form) as SystemValue<T> as LinearSystem<T>;
}

/** The operand of any system or value. */
export function operandOf(system: SystemLike<unknown>, context: Context): Operand {
  return operands.get(system) ?? operandOfSystem(system, context);
}

/** The operands of an operation, in one field and one time. */
export function operandsOf(
  operation: Operation,
  given: readonly Connectable<unknown>[],
  context: Context,
): Operand[] {
  const read = (one: Connectable<unknown>, k: number): Operand | PlainMatrix<unknown> => {
    if (one === undefined || one === null)
      throw new PolymatError('bad-input', `${operation.name} lacks ${operation.roles[k]}.`);
    return isPlainMatrix(one) ? one : operandOf(one, context);
  };
  return matchOperands(operation, given.map(read));
}

function combine<T>(
  name: string,
  operate: typeof addOperands,
  given: readonly Connectable<T>[],
  context: Context,
): LinearSystem<T> {
  const operation = operationOn(name, 2);
  const result = operate(operation, operandsOf(operation, given, context), context);
  return valueOfOperand({ ...result, block: cancelDelays(result.block, context) });
}
