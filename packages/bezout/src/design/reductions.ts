import {
  balanceModel,
  byArithmetic,
  isNumericField,
  lostToRounding,
  Matrix,
  maximum,
  poll,
  PolymatError,
  range,
  rankTolerance,
  seededRandom,
  toComplex,
  type Context,
  type Field,
  type FloatField,
  type Model,
} from '@polymat/poly-core';
import { floatsOf } from '../precision/rounding.js';
import { closedLoopPolynomial } from '../feedback/loop.js';
import { placementError, placesToRounding } from './rounding.js';
import { placeThroughOneInput, type Placement, type Reduction } from './single-input.js';

/** How many reductions are compared in floating point. */
const COMPARED = 24;
/** Products of two numbers below this modulus cannot overflow. */
const LARGEST = /* @__PURE__ */ Math.sqrt(Number.MAX_VALUE);
/** Almost every reduction works in an exact field, so this many never all fail. */
const ATTEMPTS = 100;

/** Powers of 2 that bring the inputs and the outputs to one size. */
interface Units {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/**
 * A controller by one of many reductions to a single input. They differ widely in how well the
 * poles survive rounding, so the one that does best in double precision is taken, also in `Q`.
 */
export function placeByBestReduction<T>(problem: Placement<T>, context: Context): Model<T> {
  const { field } = problem.wanted;
  return byArithmetic(field, { exact: placeExactly, floating: placeInFloats })(problem, context);
}

function placeInFloats<T>(problem: Placement<T>, context: Context): Model<T> {
  const field = problem.wanted.field as FloatField<T>;
  const [best] = compare(field, problem, unitsOf(problem, context), context);
  if (best && placesToRounding(problem.plant, best.controller, problem.wanted, context))
    return best.controller;
  throw lostToRounding('A controller with these poles');
}

function placeExactly<T>(problem: Placement<T>, context: Context): Model<T> {
  const { field } = problem.wanted;
  const { B, C: outputs } = problem.plant;
  let units: Units = { inputs: range(B.columns).fill(1), outputs: range(outputs.rows).fill(1) };
  let preferred: number[] = [];
  const rounded = B.columns > 1 && isNumericField(field) ? roundedProblem(problem) : null;
  if (rounded) {
    units = unitsOf(rounded, context);
    preferred = compare(rounded.field, rounded, units, context).map(({ attempt }) => attempt);
  }
  for (const attempt of new Set([...preferred, ...range(B.columns + ATTEMPTS)])) {
    poll(context, 'reductions', attempt);
    const controller = placeThroughOneInput(
      problem,
      reductionOf(field, attempt, units, context),
      context,
    );
    if (controller) return controller;
  }
  throw new PolymatError('internal', 'No constant feedback made the plant cyclic.');
}

/** The reductions that work, the most accurate first. */
function compare<T>(
  field: FloatField<T>,
  problem: Placement<T>,
  units: Units,
  context: Context,
): { attempt: number; controller: Model<T>; error: number }[] {
  const quiet = { ...context, referee: false, onRankDecision: undefined, onWarning: undefined };
  const isScalar = problem.plant.D.entries.length === 1;
  const trials = [];
  for (const attempt of range(isScalar ? 1 : units.inputs.length + COMPARED)) {
    poll(context, 'reductions', attempt);
    const controller = placeThroughOneInput(
      problem,
      reductionOf(field, attempt, units, context),
      quiet,
    );
    if (!controller || !isFiniteModel(field, controller)) continue;
    const found = closedLoopPolynomial(problem.plant, controller, quiet);
    const error = placementError(found, problem.wanted);
    trials.push({ attempt, controller, error });
    if (error <= rankTolerance(problem.plant.A.rows)) break;
  }
  return trials.sort((a, b) => a.error - b.error);
}

/** First each input alone; then random mixes, of which two in three have a constant feedback. */
function reductionOf<T>(
  field: Field<T>,
  attempt: number,
  { inputs, outputs }: Units,
  context: Context,
): Reduction<T> {
  const zero = Matrix.zeros(field, inputs.length, outputs.length);
  if (attempt < inputs.length) {
    return { gain: zero, mix: Matrix.identity(field, inputs.length).selectColumns([attempt]) };
  }
  const round = attempt - inputs.length;
  const random = seededRandom({ seed: (context.seed ?? 1) * ATTEMPTS + round });
  const reach = 2 + round;
  const draw = (unit: number): T => {
    const exponent = Math.round(Math.log2(unit / reach));
    const scale = field.fromInteger(2n ** BigInt(Math.abs(exponent)));
    const value = field.fromInteger(random.integer(-reach, reach));
    return exponent < 0 ? field.div(value, scale) : field.mul(value, scale);
  };
  return {
    mix: Matrix.build(field, inputs.length, 1, (i) => draw(inputs[i])),
    gain: round % 3 === 0 ? zero : zero.map((_, i, j) => draw(inputs[i] * outputs[j])),
  };
}

/** A gain of inputs[i]·outputs[j] is 1 in the units of `balanceModel`. */
function unitsOf<T>({ plant }: Placement<T>, context: Context): Units {
  const { inputs, outputs } = balanceModel(plant, context);
  return { inputs, outputs: outputs.map((size) => 1 / size) };
}

/** The problem in double precision, or `null` if its numbers are beyond that range. */
function roundedProblem<T>({
  plant,
  index,
  wanted,
}: Placement<T>): (Placement<unknown> & { field: FloatField<unknown> }) | null {
  const field: FloatField<unknown> = floatsOf(wanted.field);
  const round = (a: T): unknown => field.fromComplex(toComplex(wanted.field, a));
  const [A, B, outputs, D] = [plant.A, plant.B, plant.C, plant.D].map((M) =>
    M.convert(field, round),
  );
  const problem = {
    field,
    plant: { A, B, C: outputs, D },
    index,
    wanted: wanted.map(field, round),
  };
  const largest = maximum(problem.wanted.coefficients.map((a) => field.abs(a)));
  return largest < LARGEST && isFiniteModel(field, problem.plant) ? problem : null;
}

function isFiniteModel<T>(field: FloatField<T>, { A, B, C: outputs, D }: Model<T>): boolean {
  return [A, B, outputs, D].every((M) => M.entries.every((a) => field.abs(a) < LARGEST));
}
