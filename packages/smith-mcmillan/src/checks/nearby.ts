import {
  check,
  dualModel,
  isStateSpace,
  lazy,
  mayMove,
  PolymatError,
  primeImages,
  residualBound,
  splitSystem,
  type Check,
  type Context,
  type SplitSystem,
  type System,
  type Warning,
} from '@polymat/poly-core';
import { pointsByReduction } from '../zeros/by-reduction.js';
import { reduceByStaircase, type Staircase } from '../zeros/by-staircase.js';
import { mapRows, type Rows } from '../zeros/result.js';

/** The normal rank, and the number of roots in each row. */
export type Counts = Partial<Rows<number>> & { readonly rank?: number };

/** A system in `R` or `C`, as the checks of a floating-point result see it. */
export class Subject<T> {
  /** For the work of the checks, which decides nothing. */
  readonly quiet: Context;
  /** A model that keeps its hidden modes. */
  readonly split = lazy((): SplitSystem<T> => splitSystem(this.system, this.quiet));

  constructor(
    readonly system: System<T>,
    readonly context: Context,
  ) {
    this.quiet = { ...context, referee: false, onRankDecision: undefined, onWarning: undefined };
  }

  get states(): number {
    return this.split().proper.A.rows;
  }

  /** The staircase of the transposed system, which takes other steps to the same structure. */
  transposed(isMinimal: boolean, tolerance = this.context.tolerance): Staircase<T> {
    const { proper, improper } = this.split();
    return reduceByStaircase(
      { proper: dualModel(proper), improper: improper.transpose() },
      { hasStates: isStateSpace(this.system), isMinimal, isComputed: false },
      { ...this.quiet, tolerance },
    );
  }

  /**
   * The counts are those of the data as typed, modulo a prime. If the data may move, or a warning
   * doubts them, they may instead lie between those and the counts of systems within the bound.
   */
  checkCounts(claimed: Counts, warnings: readonly Warning[] = []): Check {
    const names = Object.keys(claimed) as (keyof Counts)[];
    const isAmong = (others: readonly Counts[]): boolean =>
      names.every((name) => {
        const excesses = others.map((other) => Number(claimed[name]) - Number(other[name]));
        return Math.min(...excesses) <= 0 && Math.max(...excesses) >= 0;
      });
    const holds = (): boolean => {
      const images = primeImages(this.system);
      const first = this.countsModulo(images.next().value);
      if (isAmong([first])) return true;
      const isDoubted = warnings.some(({ code }) => code === 'ill-conditioned');
      // An unlucky prime is the only other excuse.
      if (!isDoubted && !mayMove(this.system, this.context))
        return isAmong([this.countsModulo(images.next().value)]);
      if (Number(claimed.poles) > Number(first.poles) && !isDoubted) return false;
      const isMinimal = claimed.poles === this.states;
      const near = countsOfTransposed(this.transposed(isMinimal));
      if (isAmong([first, near])) return true;
      const bound = residualBound({ size: this.states }, this.context);
      return isAmong([first, near, countsOfTransposed(this.transposed(isMinimal, bound))]);
    };
    return check('no pole or zero is missing or spare', holds());
  }

  /** Nothing, if the prime makes the pencil singular. */
  private countsModulo(image: System<T>): Counts {
    try {
      const { rank, polynomials } = pointsByReduction(image, this.quiet);
      return { rank, ...mapRows(polynomials, ({ degree }) => degree) };
    } catch (error) {
      if (error instanceof PolymatError && error.code === 'singular') return {};
      throw error;
    }
  }
}

function countsOfTransposed<T>({ rank, values }: Staircase<T>): Counts {
  const counts = mapRows(values, ({ length }) => length);
  return { rank, ...counts, input: counts.output, output: counts.input };
}
