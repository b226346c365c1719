import type { FloatField } from '../../algebra/fields/field.js';
import type { Decisions, Methods } from '../../algebra/fields/methods.js';
import { lazy } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { illConditioned, PolymatError, type Warning } from '../../base/runtime/error.js';
import {
  attempt,
  differenceOf,
  hasFailed,
  largestDrop,
  type Attempt,
  type Difference,
} from './attempt.js';
import { digitsOfValues, exactValues, roundValues } from './conversions.js';
import { exactWork, MOST_WORK, QUICK_WORK } from './exact-work.js';
import { primeImages } from './prime-image.js';

/** Nobody types or measures a number of this many digits: it has been rounded on the way. */
export const ROUNDED_DIGITS = 13;

/** Whether the data stand for all that lie within their rounding, or within the tolerance. */
export function mayMove(data: unknown, context: Context): boolean {
  return context.tolerance !== undefined || digitsOfValues(data) >= ROUNDED_DIGITS;
}

/**
 * `withReferee` in `R` and `C`. Decisions are those of the exact engine on the numbers as typed. But
 * if the data are rounded, or a tolerance is given, a loss of rank within that distance is taken.
 */
export function referee<Data, Result>(
  field: FloatField<unknown>,
  data: Data,
  methods: Methods<Data, Result>,
  context: Context,
): Result {
  if (methods.floating && context.referee === false)
    return methods.floating(data, context, () => undefined);
  return new Referee(field, data, methods, context).settle();
}

class Referee<Data, Result> {
  private readonly digits = lazy(() => digitsOfValues(this.data));
  private readonly work = lazy(
    () => (this.methods.effort ?? 1) * exactWork(this.data, this.digits()),
  );
  private readonly images = lazy(() => primeImages(this.data));
  private readonly image = lazy(() => this.moduloNextPrime());

  private readonly exact = lazy(() =>
    attempt((context) => this.methods.exact(exactValues(this.data), context), this.exactContext),
  );

  private readonly floating = lazy(() => {
    const { floating = this.methods.exact } = this.methods;
    // A tolerance asks for another system than the one whose image this is.
    const image = (): Result | undefined => (this.hasTolerance ? undefined : this.image().result);
    return attempt((context) => floating(this.data, context, image), this.context);
  });

  constructor(
    private readonly field: FloatField<unknown>,
    private readonly data: Data,
    private readonly methods: Methods<Data, Result>,
    private readonly context: Context,
  ) {}

  settle(): Result {
    if (!this.methods.floating) return this.deliver(this.rounded());
    const { prefer } = this;
    const isQuick = this.work() <= QUICK_WORK;
    if (this.hasTolerance && (!isQuick || prefer === 'named')) return this.deliver(this.floating());

    const needsFloating = this.mayMove || prefer !== 'exact' || this.context.onRankDecision;
    if (isQuick && !needsFloating) return this.exactlyIfPossible();
    if (hasFailed(this.floating())) return this.exactlyIfPossible();

    const difference = isQuick ? this.differenceFrom(this.exact()) : this.differenceModuloPrimes();
    if (difference?.isLoss && this.mayMove && largestDrop(this.floating()))
      return this.deliver(this.floating(), this.hasTolerance ? [] : [this.nearness(difference)]);
    if (difference) {
      const doubt = `In double precision ${difference.statement}.`;
      return this.exactlyIfPossible([illConditioned(doubt)]);
    }
    const isInDoubt = this.floating().doubts.length > 0;
    const staysFloating = !isInDoubt && (!isQuick || prefer !== 'exact');
    return staysFloating ? this.deliver(this.floating()) : this.exactlyIfPossible();
  }

  private get prefer(): 'exact' | 'floating' | 'named' {
    const { prefer = 'exact' } = this.methods;
    if (prefer !== 'as-typed') return prefer;
    return this.mayMove ? 'floating' : 'exact';
  }

  private get hasTolerance(): boolean {
    return this.context.tolerance !== undefined;
  }

  private get mayMove(): boolean {
    return this.hasTolerance || this.digits() >= ROUNDED_DIGITS;
  }

  private get exactContext(): Context {
    return { ...this.context, tolerance: undefined };
  }

  /** The rounded exact result, or else the floating one with these doubts. */
  private exactlyIfPossible(doubts: readonly Warning[] = []): Result {
    const isPossible = this.methods.prefer !== 'named' && this.work() <= MOST_WORK;
    const rounded = isPossible ? this.rounded() : undefined;
    if (rounded && rounded.refusal?.code !== 'limit') return this.deliver(rounded);
    return this.deliver(this.floating(), doubts);
  }

  private rounded(): Attempt<Result> {
    const exact = this.exact();
    if (exact.refusal) return exact;
    const round = <Value>(value: Value): Value => roundValues(value, this.field, this.digits);
    const result = exact.result as Result;
    const rounded = attempt(
      () => (this.methods.round ? this.methods.round(result, round) : round(result)),
      this.context,
    );
    return { ...rounded, doubts: exact.doubts };
  }

  private moduloNextPrime(): Attempt<Result> {
    const { exact, modular = exact } = this.methods;
    return attempt((context) => modular(this.images().next().value, context), this.exactContext);
  }

  /** One prime that agrees is enough. One that does not may be unlucky, and a second is asked. */
  private differenceModuloPrimes(): Difference | undefined {
    const difference = this.differenceFrom(this.image());
    if (!difference || difference.isLoss) return difference;
    return this.differenceFrom(this.moduloNextPrime());
  }

  private differenceFrom(exact: Attempt<Result>): Difference | undefined {
    if (hasFailed(exact))
      return { statement: 'the decisions could not be confirmed', isLoss: false };
    const { decisions = (): Decisions => ({}) } = this.methods;
    return differenceOf(this.floating(), exact, decisions);
  }

  private nearness({ statement }: Difference): Warning {
    const { subject, share } = largestDrop(this.floating()) ?? { subject: 'a rank', share: 0 };
    const message =
      `Within the rounding of the data ${statement}. A relative change of ` +
      `${share.toPrecision(2)} decides ${subject}. The field Q or Q(i) takes the numbers as typed.`;
    return { code: 'near-cancellation', message };
  }

  /** Warnings go to the context, and into a result that is a record. */
  private deliver(
    { result, refusal, doubts }: Attempt<Result>,
    more: readonly Warning[] = [],
  ): Result {
    const warnings = [...more, ...doubts];
    if (refusal) {
      const message = [refusal, ...warnings].map((remark) => remark.message).join(' ');
      throw new PolymatError(refusal.code, message, refusal.location);
    }
    for (const warning of warnings) this.context.onWarning?.(warning);
    const isRecord = result && Object.getPrototypeOf(result) === Object.prototype;
    if (warnings.length === 0 || !isRecord) return result as Result;
    const { warnings: own = [] } = result as { warnings?: readonly Warning[] };
    return { ...result, warnings: [...own, ...warnings] };
  }
}
