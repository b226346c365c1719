import { hasCapability } from '../../algebra/fields/capabilities.js';
import { Qi } from '../../algebra/fields/complex.js';
import type { Field } from '../../algebra/fields/field.js';
import { Q } from '../../algebra/fields/rationals.js';
import { describeField } from '../../algebra/fields/requirements.js';
import { exactData, exactField } from '../../algebra/matrices/exact-data.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { inclusion } from '../../algebra/parameters/common-field.js';
import type { Timebase } from '../../algebra/polynomials/time.js';
import { toComplex } from '../../algebra/scalars/embedding.js';
import { fieldValue } from '../../algebra/scalars/plain-values.js';
import type { Grid } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { takeSystem } from '../../systems/arguments/take-system.js';
import { blockOfEntries } from '../../systems/blocks/entries.js';
import { delayedFunctionField } from '../../systems/delays/delayed-function.js';
import type { QuasiPolynomial } from '../../systems/delays/quasi-polynomial.js';
import { exactSystem } from '../../systems/forms/exact.js';
import { mapForm, type System, type SystemLike } from '../../systems/forms/system.js';
import {
  inTimebase,
  settleTime,
  timebaseOf,
  type TimeOptions,
} from '../../systems/forms/timebase.js';
import { requireDelaysIn } from '../../systems/operands/delays.js';
import {
  convertBlock,
  operandOfSystem,
  unnamed,
  type Operand,
} from '../../systems/operands/operand.js';
import { operandOf, SystemValue } from '../../systems/values/linear-system.js';
import type { Scope } from '../evaluation/evaluate.js';
import { evaluateWithDelays } from '../evaluation/evaluate-delays.js';
import type { Request } from '../inputs/input-type.js';
import {
  adjoinParameters,
  hasImaginaryUnit,
  settleVariable,
} from '../inputs/meaning-of-letters.js';
import { RequestScanner } from '../inputs/scanner.js';
import { readSharedValues } from '../inputs/shared-names.js';
import { formsOf } from '../inputs/system-forms.js';
import { constantNamed } from '../syntax/constants.js';
import type { Expression } from '../syntax/syntax.js';

/** A system as it was given: its operand, and the exact matrices of its form, if it has no delays. */
export interface ReadSystem {
  readonly operand: Operand;
  readonly form?: System<unknown>;
}

/** The system of named values that are text and numbers, read as a command reads them. */
export function readTypedSystem(
  request: Request,
  chosen: Field<unknown> | undefined,
  context: Context,
): ReadSystem {
  const shared = readSharedValues({ ...request, field: undefined });
  const scanner = new RequestScanner(
    { ...context, variable: shared.variable ?? context.variable },
    { keepsDelays: true },
  );
  const [form] = formsOf(request);
  const evaluate = form.scan(request, scanner);

  const base = chosen ?? (hasImaginaryUnit(scanner) ? Qi : Q);
  const variable = settleVariable(scanner, { ...shared, variable: scanner.context.variable }, base);
  const field = adjoinParameters(base, scanner, variable);
  const hasVariable = scanner.namesIn('system').includes(variable);
  const byLetter: Timebase = { time: variable === 'z' ? 'discrete' : 'continuous' };
  const timebase =
    settleTime(shared.time, shared.sampleTime) ?? (hasVariable ? byLetter : undefined);

  // What has an exact value is evaluated exactly, and rounded once.
  const isRounded =
    !field.exact && Object.values(scanner.letters).some((found) => found.needsFloats);
  const scope = { field: isRounded ? field : exactField(field), variable, context, timebase };
  const digits = field.exact ? 0 : scanner.digits();
  if (Object.values(scanner.letters).some((found) => found.hasDelay)) {
    if (form.names[0] !== 'G' || timebase?.time === 'discrete') {
      throw new PolymatError(
        'bad-input',
        'exp(-2*s) can stand only in a continuous transfer matrix. Otherwise give delays.',
      );
    }
    const delayed = readDelayedMatrix(scanner.grid(request.G, 'system'), scope);
    return { operand: { ...delayed, field, digits } };
  }
  requireFieldHoldsLetters(field, scanner, variable);
  const system = inTimebase(evaluate(scope), timebase);
  const operand = operandOfSystem(system, context);
  return {
    operand: { ...operand, field, digits, timebase: timebase ?? operand.timebase },
    form: exactSystem(system),
  };
}

/** The operand of a transfer matrix whose entries hold delays. */
export function readDelayedMatrix(grid: Grid<Expression>, scope: Scope<unknown>): Operand {
  requireDelaysIn(scope.field);
  const field = exactField(scope.field);
  const exact = (terms: QuasiPolynomial<unknown>): QuasiPolynomial<unknown> =>
    terms.map(({ delay, gain }) => ({
      delay,
      gain: exactData(RationalMatrix.from(gain.field, [[gain]])).get(0, 0),
    }));
  const entries = evaluateWithDelays(grid, scope).convert(delayedFunctionField(field), (f) => ({
    numerator: exact(f.numerator),
    denominator: exact(f.denominator),
  }));
  return {
    field,
    block: blockOfEntries(field, entries, scope.context),
    timebase: { time: 'continuous' },
    inputNames: unnamed(grid.columns),
    outputNames: unnamed(grid.rows),
  };
}

/** `R` and `C` are read through `Q` and `Q(i)`, but a refusal must name the field that was asked for. */
function requireFieldHoldsLetters(
  field: Field<unknown>,
  scanner: RequestScanner,
  variable: string,
): void {
  const names = scanner.namesIn('system', 'constant').filter((name) => name !== variable);
  for (const name of hasImaginaryUnit(scanner) ? [...names, 'i'] : names)
    constantNamed(field, name);
}

/** A system that is made of matrices already, in another field or time if one is asked for. */
export function readMadeSystem(
  given: SystemLike<unknown>,
  chosen: Field<unknown> | undefined,
  options: TimeOptions,
  context: Context,
): ReadSystem {
  const asked = settleTime(options.time, options.sampleTime);
  if (given instanceof SystemValue && given.innerDelays.length > 0) {
    if (asked?.time === 'discrete')
      throw new PolymatError(
        'bad-input',
        'A system with delays in seconds cannot be declared discrete.',
      );
    return convertSystem({ operand: operandOf(given, context) }, chosen);
  }
  const timebase = asked && timebaseOf(given, options);
  const system = timebase ? takeSystem(given, options).system : given;
  const operand = operandOf(system, context);
  return convertSystem(
    { operand: { ...operand, timebase: timebase ?? operand.timebase }, form: exactSystem(system) },
    chosen,
  );
}

function convertSystem(
  { operand, form }: ReadSystem,
  field: Field<unknown> | undefined,
): ReadSystem {
  if (!field || field === operand.field) return { operand, form };
  const [from, to] = [exactField(operand.field), exactField(field)];
  const rounding = (value: unknown): unknown => fieldValue(to, toComplex(from, value));
  const convert =
    inclusion(from, to) ??
    (!field.exact && hasCapability(from, 'embedding') ? rounding : undefined);
  if (!convert) {
    throw new PolymatError(
      'unsupported-field',
      `A system over ${describeField(operand.field)} has no meaning in ${describeField(field)}.`,
    );
  }
  return {
    operand: { ...operand, field, block: convertBlock(operand.block, to, convert) },
    form: form && mapForm(form, (M) => M.convert(to, convert)),
  };
}
