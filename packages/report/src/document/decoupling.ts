import type { RoundedLoop } from '@polymat/interactor';
import { describePole } from '@polymat/loops';
import type { Outcome } from '@polymat/poly-core';
import type { DecouplingRow } from '../analyze/decoupling.js';
import type { Verdict } from './document.js';

/** The verdicts of a command about decoupling, and its result without what they have told. */
export function tellOfDecoupling({ command, result, warnings }: Outcome): {
  verdicts: Verdict[];
  result: Outcome['result'];
} {
  const warns = (code: string): boolean => warnings.some((warning) => warning.code === code);
  const told = (
    verdicts: Verdict | Verdict[],
    ...names: string[]
  ): ReturnType<typeof tellOfDecoupling> => ({
    verdicts: [verdicts].flat(),
    result: Object.fromEntries(Object.entries(result).filter(([name]) => !names.includes(name))),
  });
  const plain = (text: string): Verdict => ({ text, tone: 'neutral' });
  const unused = result.order === 0 ? ['Gc', 'order', 'Ac', 'Bc', 'Cc', 'Dc'] : [];
  const toldOfFeedback = (law: string, ...names: string[]): ReturnType<typeof tellOfDecoupling> =>
    told(
      [...stabilityVerdicts(result, warns), plain(`the control law is ${law}`)],
      'loop',
      'internallyStable',
      ...names,
    );
  const hiding: Verdict[] = warns('unstable-cancellation')
    ? [{ text: 'G*Gc hides a mode that is not stable', tone: 'bad' }]
    : [];
  switch (command.name) {
    case 'decouplability':
      return told(decouplingVerdict(result as unknown as DecouplingRow<unknown>), 'verdict');
    case 'diagonal-precompensator':
      return told(
        [...hiding, diagonalVerdict(result.exists === true, hiding.length > 0)],
        'exists',
      );
    case 'precompensator':
      return result.order === 0
        ? told(plain('no precompensator is needed: Gc = I'), ...unused)
        : told([...hiding, plain('state feedback decouples G*Gc')]);
    case 'interactor-feedback':
      return toldOfFeedback('u = M*v - F*x');
    case 'decouple':
      return result.order === 0
        ? toldOfFeedback('u = L*v - F*x, with no precompensator', ...unused)
        : toldOfFeedback('u = Gc*(L*v - F*x); x holds the states of the plant, then of Gc');
    default:
      return { verdicts: [], result };
  }
}

/** One verdict for the design and its rounding, which is green only if both are stable. */
function stabilityVerdicts(
  { internallyStable, loop }: RoundedLoop & { readonly internallyStable?: unknown },
  warns: (code: string) => boolean,
): Verdict[] {
  if (internallyStable === undefined) return [];
  if (!internallyStable) return [{ text: 'not internally stable', tone: 'bad' }];
  if (!loop) return [{ text: 'internally stable', tone: warns('not-judged') ? 'neutral' : 'good' }];
  if (!loop.stable) {
    const text = 'unstable loop, with F rounded to doubles; only the exact design is stable';
    return [{ text, tone: 'bad' }];
  }
  const ground = warns('not-proved') ? 'not proved' : 'proved';
  return [{ text: `internally stable, also with F rounded to doubles (${ground})`, tone: 'good' }];
}

/** What it takes to make a plant diagonal, in one line. It is green only if that loop can be stable. */
export function decouplingVerdict(result: DecouplingRow<unknown>): Verdict {
  const { verdict, relativeDegrees, precompensatorOrder, unstableHiddenModes: hidden } = result;
  if (verdict === 'impossible') {
    return { text: 'cannot be decoupled: it has more outputs than its rank', tone: 'neutral' };
  }
  if (relativeDegrees.length === 0) return { text: 'no outputs to decouple', tone: 'neutral' };
  if (relativeDegrees.length === 1)
    return { text: `relative degree ${relativeDegrees[0]}`, tone: 'neutral' };
  const degrees = `relative degrees ${relativeDegrees.join(', ')}`;
  const needs = `decoupling needs a precompensator of order ${precompensatorOrder}`;
  if (hidden?.length) {
    const places = [...new Set(hidden.map(describePole))].join(', ');
    const zeros = `the ${hidden.length === 1 ? 'zero' : 'zeros'} at ${places}`;
    const fact =
      verdict === 'static'
        ? `every state feedback that decouples it is internally unstable: it cancels ${zeros}`
        : `${needs}, and that design is internally unstable: it cancels ${zeros}`;
    return { text: `${fact}; ${degrees}`, tone: 'bad' };
  }
  return verdict === 'static'
    ? { text: `state feedback decouples it; ${degrees}`, tone: hidden ? 'good' : 'neutral' }
    : { text: `${needs}; ${degrees}`, tone: 'neutral' };
}

function diagonalVerdict(exists: boolean, isUnsafe: boolean): Verdict {
  return exists
    ? {
        text: 'with these lags at its inputs, the plant has a diagonal interactor',
        tone: isUnsafe ? 'neutral' : 'good',
      }
    : { text: 'no diagonal precompensator exists: K is singular by its values', tone: 'bad' };
}
