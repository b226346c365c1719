import { builtDesign, type LoopSummary } from '@polymat/loops';
import {
  hasCapability,
  minimalModel,
  type Model,
  constantRank,
  Matrix,
  RationalMatrix,
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  requireShape,
  takeSystem,
  type AnyMatrix,
  type Context,
  type SystemLike,
  type TimeOptions,
  type TransferMatrixLike,
} from '@polymat/poly-core';
import { takeMatrix } from '../letters/take-matrix.js';
import { jointTimebase, requireJointTimebase } from './joint-time.js';
import { solveEquation, type Equation, type SolutionFamily } from './solve.js';

export const STRUCTURES = ['feedback', 'feedback-and-feedforward'] as const;

/** The options of `modelMatch`. */
export interface ModelMatchOptions extends TimeOptions {
  /** `feedback`, the default, is u = v − F·y. `feedback-and-feedforward` is u = K·v − F·y. */
  readonly structure?: (typeof STRUCTURES)[number];
  readonly method?: 'auto';
}

/** The family is that of G·F·H = G − H, or with feedforward that of G·[F, K]·[H; −I] = −H. */
export interface ModelMatchResult<T> extends SolutionFamily<T> {
  /** It makes I + G·F nonsingular. */
  readonly F: RationalMatrix<T>;
  /**
   * F again, so that the result serves wherever the controller of a loop is taken. With `loop` it is a
   * well-scaled model of F.
   */
  readonly controller?: RationalMatrix<T> | Model<T>;
  /** The loop of `controller` rounded to doubles, if it is well posed, real and without parameters. */
  readonly loop?: LoopSummary;
  /** Only with feedforward. */
  readonly K?: RationalMatrix<T>;
  /** Whether this F, and K, are proper. Another member of the family may be. */
  readonly proper: boolean;
  /** Whether G and F are proper and I + G·F is nonsingular at infinity. It says nothing of stability. */
  readonly wellPosed: boolean;
}

const ADVICE =
  'Model matching cancels the dynamics of the plant. Choose an H that keeps its unstable zeros, or use lqg.';

const OUTSIDE_COLUMNS = 'a column of H is outside the column space of G.';

/**
 * The compensators that give the plant the closed-loop transfer matrix H, in an exact field. Refuses
 * with `no-solution` if there are none. Jones, Karampetakis and Pugh (1998), section 4.3.
 */
export function modelMatch<T>(
  system: SystemLike<T>,
  H: TransferMatrixLike<T>,
  options: ModelMatchOptions = {},
  context: Context = {},
): ModelMatchResult<T> {
  requireNoMisspeltOptions('modelMatch', options, ['structure', 'method', 'time', 'sampleTime']);
  const { structure = 'feedback', method = 'auto' } = options;
  requireChoice('method', method, ['auto']);
  requireChoice('structure', structure, STRUCTURES);
  const { field } = takeSystem(system, options);
  requireExactField(field, 'Model matching');
  const G = takeMatrix(system, context, field);
  const wanted = takeMatrix(H, context, field);
  requireShape('H', wanted, { rows: G.rows, columns: G.columns });

  const matrices = { 'the plant': G, H: wanted };
  const joint =
    (options.time ?? options.sampleTime) === undefined
      ? requireJointTimebase(matrices)
      : jointTimebase(matrices);
  const timed = takeSystem(G.withTimebase(joint), options);
  const result = timed.inTime(compensators(G, wanted, structure, context));
  if (!result.wellPosed || !hasCapability(field, 'real'))
    return { ...result, controller: result.F };

  const judging = { time: timed.time, sampleTime: timed.sampleTime, advice: ADVICE };
  const { A, B, C, D } = minimalModel(result.F, context);
  const built = builtDesign(system, { A, B, C, D }, judging, context);
  return { ...result, ...built, warnings: [...result.warnings, ...built.warnings] };
}

function compensators<T>(
  G: RationalMatrix<T>,
  H: RationalMatrix<T>,
  structure: ModelMatchOptions['structure'],
  context: Context,
): ModelMatchResult<T> {
  const equation = matchingEquation(G, H, structure);
  const { X, ...family } = solveEquation(equation, 'transpose', context);
  if (structure === 'feedback') {
    return { F: X, proper: X.isProper(), wellPosed: isWellPosed(G, X, context), ...family };
  }
  // The solution of least norm has I + G·F = (I + H·Hᵀ)⁻¹. Another one may close no loop, but F = 0 does.
  const { F, K } = family.minimumNorm
    ? { F: X.sliceColumns(0, G.rows), K: X.sliceColumns(G.rows) }
    : withoutFeedback(X, equation.B, G.rows, context);
  return {
    F,
    K,
    proper: F.isProper() && K.isProper(),
    wellPosed: isWellPosed(G, F, context),
    ...family,
  };
}

export function matchingEquation<T>(
  G: RationalMatrix<T>,
  H: RationalMatrix<T>,
  structure: ModelMatchOptions['structure'] = 'feedback',
): Equation<T> {
  if (structure === 'feedback') {
    const rows =
      'a row of G is outside the row space of H. Feedback keeps that space; feedforward need not.';
    return { A: G, B: H, C: G.sub(H), refusals: { columns: OUTSIDE_COLUMNS, rows } };
  }
  const B = H.above(RationalMatrix.identity(G.field, G.columns).neg());
  return { A: G, B, C: H.neg(), refusals: { columns: OUTSIDE_COLUMNS, rows: OUTSIDE_COLUMNS } };
}

/** The member [0, K] of the family of X: it has the same product with B = [H; −I]. */
function withoutFeedback<T>(
  X: RationalMatrix<T>,
  B: AnyMatrix<T>,
  outputs: number,
  context: Context,
): Record<'F' | 'K', RationalMatrix<T>> {
  return { F: RationalMatrix.zeros(X.field, X.rows, outputs), K: X.mul(B, context).neg() };
}

function isWellPosed<T>(G: RationalMatrix<T>, F: RationalMatrix<T>, context: Context): boolean {
  if (!G.isProper() || !F.isProper()) return false;
  const [plant, gain] = [G, F].map((M) => M.polynomialPart().coefficient(0));
  const difference = Matrix.identity(G.field, G.rows).add(plant.mul(gain, context));
  return constantRank(difference, context) === G.rows;
}
