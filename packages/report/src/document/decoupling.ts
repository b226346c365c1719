import type { DecouplabilityResult } from '@polymat/interactor';
import type { Verdict } from './document.js';

/** What it takes to make a plant diagonal, in one line. */
export function decouplingVerdict(result: DecouplabilityResult<unknown>): Verdict {
  const { verdict, relativeDegrees, precompensatorOrder } = result;
  if (verdict === 'impossible') {
    return { text: 'cannot be decoupled: it has more outputs than its rank', tone: 'neutral' };
  }
  if (relativeDegrees.length === 0) return { text: 'no outputs to decouple', tone: 'neutral' };
  if (relativeDegrees.length === 1)
    return { text: `relative degree ${relativeDegrees[0]}`, tone: 'neutral' };
  const degrees = `relative degrees ${relativeDegrees.join(', ')}`;
  return verdict === 'static'
    ? { text: `state feedback decouples it; ${degrees}`, tone: 'good' }
    : {
        text: `decoupling needs a precompensator of order ${precompensatorOrder}; ${degrees}`,
        tone: 'neutral',
      };
}

export function diagonalVerdict(exists: boolean): Verdict {
  return exists
    ? { text: 'with these lags at its inputs, the plant has a diagonal interactor', tone: 'good' }
    : { text: 'no diagonal precompensator exists: K is singular by its values', tone: 'bad' };
}
