import {
  C,
  closeLoop,
  gainModel,
  Matrix,
  poll,
  R,
  type Complex,
  type Context,
} from '@polymat/poly-core';
import { radiusOf } from '../delays/band.js';
import { MOST_CELLS, type Cell } from '../delays/cells.js';
import { withChannels, type DelayModel } from '../delays/delay-model.js';
import { DelayResponse, type Envelope } from '../delays/delay-response.js';
import { entryOf } from '../delays/small.js';
import { withoutTolerance } from '../models/scaling.js';
import { PEAK_ACCURACY } from '../peaks/peak.js';
import { marginOf, RESOLVED, type Crossing, type Margin } from './margin.js';
import { rootBetween } from './margins.js';

/** The margins of one input, and the frequency from which on the search has given up, if it has. */
export interface SearchedMargin {
  readonly margin: Margin;
  readonly doubtFrom?: number;
}

/** A curve that is this near its chord is taken for it. */
const STRAIGHT = RESOLVED / 16;

/** The feedthrough alone: no model is slower than this frequency is high. */
const FAR_OUT = 1e100;

/**
 * The margins of one input of a stable loop with delays, whose channel holds −t. The bands are searched
 * upwards for the places where t is real or has the real part 1/2. One is passed over if t keeps off
 * those lines, or if no phases of the delays let L = t/(1 − t) reach what would be a lesser margin.
 */
export function delayedMargin(
  response: DelayResponse,
  cells: readonly Cell[],
  output: number,
  input: number,
): SearchedMargin {
  const { context } = response;
  const at = (frequency: number): Complex => C.neg(entryOf(response.at(frequency), output, input));
  const open = openedLoop(
    withChannels(response.system, { outputs: [output], inputs: [input] }),
    context,
  );
  const ends = [{ frequency: 0, t: at(0) }, ...endsFarOut(open, response, output, input)];
  const found = { real: [] as Crossing[], unit: [] as Crossing[] };
  // Only a t below this, or above 1, can lower a gain margin.
  let least = Math.min(-RESOLVED, ...ends.map(({ t }) => t.re));

  const isSettled = (cell: Cell): boolean => {
    const envelope = response.isShort(cell) ? undefined : open?.envelope(cell);
    if (envelope) return keepsClear(envelope, (least / (1 - least)) * (1 + PEAK_ACCURACY / 2));
    const bound = cell.sag();
    if (!bound) return false;
    const sag = bound.values[output * bound.columns + input];
    const [first, last] = [at(cell.low), at(cell.high)];
    const isHarmless =
      Math.min(first.re, last.re) - sag >= least &&
      Math.max(first.re, last.re) + sag <= 1 + RESOLVED;
    const lines = [
      { list: found.unit, offset: ({ re }: Complex) => re - 1 / 2 },
      ...(isHarmless ? [] : [{ list: found.real, offset: ({ im }: Complex) => im }]),
    ];
    const isResolved = lines.every(({ offset }) =>
      hasOneRootAtMost(offset(first), offset(last), sag),
    );
    if (!isResolved && radiusOf(cell) > Number.EPSILON * cell.high) return false;
    for (const { list, offset } of lines) {
      const f = (frequency: number): number => offset(at(frequency));
      // At rest t is real in any case, and `ends` has it.
      const isAtRest = cell.low === 0 && list === found.real;
      if (isAtRest || offset(first) < 0 === offset(last) < 0) continue;
      const frequency = rootBetween(f, cell.low, cell.high);
      list.push({ frequency, t: at(frequency) });
    }
    least = Math.min(least, found.real.at(-1)?.t.re ?? 0);
    return true;
  };

  const pending = cells.toReversed();
  for (let done = 0; pending.length > 0 && done < MOST_CELLS; done++) {
    poll(context, 'bands', done);
    const cell = pending.pop() as Cell;
    if (!isSettled(cell)) pending.push(...cell.parts().toReversed());
  }
  return { margin: marginOf({ ends, ...found }), doubtFrom: pending.at(-1)?.low };
}

/**
 * A function that is within the sag of its chord has no root if the chord is further than that from 0.
 * Its slope differs from that of the chord by 8·sag over the width at most, so a steeper one has one.
 */
function hasOneRootAtMost(first: number, last: number, sag: number): boolean {
  const isApart = first * last > 0 && Math.min(Math.abs(first), Math.abs(last)) > sag;
  return isApart || Math.abs(last - first) > 8 * sag || sag <= STRAIGHT;
}

/** The system of −L: the effort of this input is taken back from it. None if that is not well posed. */
function openedLoop({ model, delays }: DelayModel, context: Context): DelayResponse | undefined {
  const K = Matrix.build(R, model.D.columns, model.D.rows, (i, j) => Number(i + j === 0));
  const opened = closeLoop(model, gainModel(K), withoutTolerance(context));
  return opened ? new DelayResponse({ model: opened, delays }, context) : undefined;
}

/** The real values that t comes near without end. A delayed feedthrough may have either sign. */
function endsFarOut(
  open: DelayResponse | undefined,
  closed: DelayResponse,
  output: number,
  input: number,
): Crossing[] {
  const envelope = open?.envelope({ low: FAR_OUT, high: Infinity });
  if (!envelope)
    return [{ frequency: Infinity, t: C.neg(entryOf(closed.farOut(0), output, input)) }];
  const [direct, delayed] = [-envelope.ends[0].re[0], envelope.delayed.values[0]];
  const gains = [direct - delayed, direct + delayed];
  return gains.map((L) => ({ frequency: Infinity, t: { re: L / (1 + L), im: 0 } }));
}

/** Whether L keeps off the unit circle, and off the real axis from a negative number leftwards. */
function keepsClear({ ends, sag, delayed }: Envelope, leftmost: number): boolean {
  const [first, last] = ends.map((end) => C.neg(entryOf(end, 0, 0)));
  const radius = sag.values[0] + delayed.values[0];
  const sizes = [first, last].map((L) => C.abs(L));
  const isInside = Math.max(...sizes) + radius < 1;
  const isOutside = Math.min(...sizes) - C.abs(C.sub(last, first)) / 2 - radius > 1;
  const isRight = Math.min(first.re, last.re) - radius >= leftmost;
  const isOffAxis =
    first.im * last.im > 0 && Math.min(Math.abs(first.im), Math.abs(last.im)) > radius;
  return (isInside || isOutside) && (isRight || isOffAxis);
}
