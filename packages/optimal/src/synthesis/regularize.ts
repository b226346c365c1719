import { describePole, excessOf } from '@polymat/loops';
import {
  frobeniusNorm,
  Matrix,
  normalRank,
  R,
  range,
  systemZeros,
  type Complex,
  type Context,
  type Model,
  type Warning,
} from '@polymat/poly-core';
import { timeOf } from '../problem/hidden-modes.js';
import { controlPath, dualBlocks, identity, zeros, type Blocks } from './blocks.js';
import { gainsNear, typicalFrequency } from './frequencies.js';
import { completeSquare, ifSolvable } from './squares.js';

/** The regular problems that stand for a given one. */
export interface Regularization {
  /** The given one alone if that is regular. Otherwise each is nearer to it than the one before. */
  readonly plants: readonly Blocks[];
  /** Why the given one is singular. */
  readonly causes: readonly string[];
}

/** The added terms, relative to the plant's own. The equations hold their squares, so these end near √ε. */
const SIZES = range(1, 10).map((decade) => 10 ** -decade);

/** What makes the control, or the estimation, singular, in the words of a problem. */
export interface SingularWords {
  readonly freeControl: string;
  readonly cleanMeasurement: string;
}

/** Gives a singular plant small costs of u and x, and small noises on y and x, where it needs them. */
export function regularize(P: Blocks, words: SingularWords, context: Context): Regularization {
  const control = missingCost(P, words.freeControl, 'from the controls to the errors', context);
  const noise = missingCost(
    dualBlocks(P),
    words.cleanMeasurement,
    'from the disturbances to the measurements',
    context,
  );
  const causes = [control, noise].flatMap((cost) => cost?.cause ?? []);
  if (causes.length === 0) return { plants: [P], causes };
  const plants = SIZES.map((size) =>
    dualBlocks(withCost(dualBlocks(withCost(P, control, size)), noise, size)),
  );
  return { plants, causes };
}

/** The warning of a singular problem. `figure` names its result. */
export function regularizedWarnings(
  { causes }: Regularization,
  figure: string,
  isStillFalling: boolean,
): Warning[] {
  if (causes.length === 0) return [];
  const falling = isStillFalling
    ? ' It goes on falling as the gain grows, so this controller has a very high one: weight the controls for one that can be built.'
    : '';
  const message =
    `The problem is singular: ${causes.join(', and ')}. It was solved with small added weights, and ` +
    `${figure} is that of the problem as given.${falling}`;
  return [{ code: 'regularized', message }];
}

/** Further errors C·x + D·u. */
interface Cost {
  readonly C: Matrix<number>;
  readonly D: Matrix<number>;
  readonly cause: string;
}

function missingCost(P: Blocks, free: string, path: string, context: Context): Cost | undefined {
  const isRegular = (plant: Blocks): boolean =>
    ifSolvable(() => completeSquare(controlPath(plant), context)) !== undefined;
  const [states, controls] = [P.B2.rows, P.B2.columns];
  const hasRank = normalRank(P.D12, context) === controls;
  if (hasRank && isRegular(P)) return undefined;

  const model = controlPath(P);
  const cause = hasRank ? `the path ${path} has ${describeBoundaryZero(model, context)}` : free;
  const [gains = []] = gainsNear(model, [typicalFrequency(model, context)], context);
  const effects = range(controls).map((j) => Math.hypot(...gains.map((row) => row[j])) || 1);
  const ofControls = { C: zeros(controls, states), D: Matrix.diagonal(R, effects), cause };
  if (isRegular(withCost(P, ofControls, SIZES[0]))) return ofControls;

  // What is left is a mode on the boundary that no error shows.
  const ofStates = identity(states).scale(frobeniusNorm(P.C1) || 1);
  return { C: ofControls.C.above(ofStates), D: ofControls.D.above(zeros(states, controls)), cause };
}

function withCost(P: Blocks, cost: Cost | undefined, size: number): Blocks {
  if (!cost) return P;
  return {
    ...P,
    C1: P.C1.above(cost.C.scale(size)),
    D11: P.D11.above(zeros(cost.C.rows, P.D11.columns)),
    D12: P.D12.above(cost.D.scale(size)),
  };
}

/** Names the zero that is nearest to the boundary, for a model whose Riccati equation has failed. */
export function describeBoundaryZero(model: Model<number>, context: Context): string {
  const distance = (zero: Complex): number => Math.abs(excessOf(zero, timeOf(model)));
  const [nearest] = [...systemZeros(model, context).zeros].sort(
    (a, b) => distance(a) - distance(b),
  );
  const place = nearest ? ` at ${describePole(nearest)},` : '';
  return `a zero${place} on the stability boundary or too near it`;
}
