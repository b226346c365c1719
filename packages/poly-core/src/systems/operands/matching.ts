import type { Field } from '../../algebra/fields/field.js';
import { Q } from '../../algebra/fields/rationals.js';
import { describeField, isSameField } from '../../algebra/fields/requirements.js';
import { exactField } from '../../algebra/matrices/exact-data.js';
import { fieldMatrix } from '../../algebra/matrices/matrix.js';
import { commonField, inclusion } from '../../algebra/parameters/common-field.js';
import { describeTimebase, joinTimebases, type Timebase } from '../../algebra/polynomials/time.js';
import { fieldValue, isPlainValue, type PlainMatrix } from '../../algebra/scalars/plain-values.js';
import { maximum, tabulate } from '../../base/arrays/sequences.js';
import { PolymatError, type ErrorCode } from '../../base/runtime/error.js';
import {
  convertBlock,
  describeSize,
  isConstantBlock,
  operandOfGain,
  type Operand,
} from './operand.js';

/** An operation, and what its refusals call each operand. */
export interface Operation {
  readonly name: string;
  readonly roles: readonly string[];
}

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

export function operationOn(name: string, count: number): Operation {
  const role = (k: number): string =>
    k < ORDINALS.length ? `the ${ORDINALS[k]} system` : `system ${k + 1}`;
  return { name, roles: tabulate(count, role) };
}

/**
 * The operands in one field and one time. A plain matrix is read in that field, and a constant fits
 * any time. Refuses two that do not combine with `bad-input`, and names both.
 */
export function matchOperands(
  operation: Operation,
  given: readonly (Operand | PlainMatrix<unknown>)[],
): Operand[] {
  const systems = given.flatMap((operand, k) =>
    isPlainMatrix(operand) ? [] : [{ ...operand, role: operation.roles[k] }],
  );
  const field = settleField(operation, systems);
  const timebase = settleTimebase(operation, systems);
  const exact = exactField(field);
  const digits = maximum(systems.map((system) => system.digits ?? 0));
  return given.map((operand) => {
    if (isPlainMatrix(operand))
      return { ...operandOfGain(fieldMatrix(exact, operand), field), timebase, digits };
    const convert =
      inclusion(exactField(operand.field), exact) ?? ((value) => fieldValue(exact, value));
    const block = convertBlock(operand.block, exact, convert);
    return { ...operand, field, timebase, digits, block };
  });
}

export function isPlainMatrix(value: unknown): value is PlainMatrix<unknown> {
  return Array.isArray(value) || isPlainValue(value);
}

/** The refusal of two operands, as in "series: the first system is 2 × 3, and the second system is …". */
export function mismatch(
  { name }: Operation,
  [first, second]: readonly (readonly [role: string, fact: string])[],
  reason: string,
  code: ErrorCode = 'bad-input',
): PolymatError {
  return new PolymatError(
    code,
    `${name}: ${first.join(' is ')}, and ${second.join(' is ')}. ${reason}`,
  );
}

/** The refusal of two operands, by their sizes. */
export function misfit(
  operation: Operation,
  operands: readonly Operand[],
  reason: string,
  code?: ErrorCode,
): PolymatError {
  const facts = operands.map((operand, k) => [operation.roles[k], describeSize(operand)] as const);
  return mismatch(operation, facts, reason, code);
}

type Named = Operand & { readonly role: string };

function settleField(operation: Operation, systems: readonly Named[]): Field<unknown> {
  // A constant over Q, such as a summing junction, has a meaning in every field.
  const deciding = systems.filter(({ field, block }) => field !== Q || !isConstantBlock(block));
  let field = deciding.at(0)?.field ?? Q;
  for (const system of deciding) {
    const joined = joinFields(field, system.field);
    if (!joined) {
      const other =
        deciding.find((earlier) => !joinFields(earlier.field, system.field)) ?? deciding[0];
      const facts = [other, system].map(
        (one) => [one.role, `over ${describeField(one.field)}`] as const,
      );
      throw mismatch(operation, facts, 'Make them in one field.');
    }
    field = joined;
  }
  return field;
}

/** With a rounded operand the result is rounded too. */
function joinFields(a: Field<unknown>, b: Field<unknown>): Field<unknown> | undefined {
  const exact = commonField(exactField(a), exactField(b));
  if (!exact || (a.exact && b.exact)) return exact;
  return [a, b].find((field) => !field.exact && isSameField(exactField(field), exact));
}

function settleTimebase(operation: Operation, systems: readonly Named[]): Timebase | undefined {
  const dynamic = systems.filter(({ block }) => !isConstantBlock(block));
  if (dynamic.length === 0) return systems.find(({ timebase }) => timebase)?.timebase;
  return dynamic.reduce<Timebase | undefined>((joined, system) => {
    const other = dynamic.find(({ timebase }) => joinTimebases(timebase, system.timebase)?.clash);
    if (!other) return joinTimebases(joined, system.timebase);
    const facts = [system, other].map(
      (one) => [one.role, `in ${describeTimebase(one.timebase as Timebase)}`] as const,
    );
    throw mismatch(operation, facts, 'Systems of different times do not combine.');
  }, undefined);
}
