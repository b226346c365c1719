import type { DecouplabilityResult } from '@polymat/interactor';
import type { Outcome } from '@polymat/poly-core';
import type { Verdict } from './document.js';

/** The verdicts of a command about decoupling, and its result without what they have told. */
export function tellOfDecoupling({ command, result }: Outcome): {
  verdicts: Verdict[];
  result: Outcome['result'];
} {
  const told = (verdict: Verdict, ...names: string[]): ReturnType<typeof tellOfDecoupling> => ({
    verdicts: [verdict],
    result: Object.fromEntries(Object.entries(result).filter(([name]) => !names.includes(name))),
  });
  const plain = (text: string): Verdict => ({ text, tone: 'neutral' });
  const unused = result.order === 0 ? ['Gc', 'order', 'Ac', 'Bc', 'Cc', 'Dc'] : [];
  switch (command.name) {
    case 'decouplability':
      return told(decouplingVerdict(result as unknown as DecouplabilityResult<unknown>), 'verdict');
    case 'diagonal-precompensator':
      return told(diagonalVerdict(result.exists === true), 'exists');
    case 'precompensator':
      return result.order === 0
        ? told(plain('no precompensator is needed: Gc = I'), ...unused)
        : told(plain('state feedback decouples G*Gc'));
    case 'interactor-feedback':
      return told(plain('the control law is u = M*v - F*x'));
    case 'decouple':
      return result.order === 0
        ? told(plain('the control law is u = L*v - F*x, with no precompensator'), ...unused)
        : told(
            plain(
              'the control law is u = Gc*(L*v - F*x); x holds the states of the plant, then of Gc',
            ),
          );
    default:
      return { verdicts: [], result };
  }
}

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

function diagonalVerdict(exists: boolean): Verdict {
  return exists
    ? { text: 'with these lags at its inputs, the plant has a diagonal interactor', tone: 'good' }
    : { text: 'no diagonal precompensator exists: K is singular by its values', tone: 'bad' };
}
