import type { Pairing, PairingsResult } from '@polymat/decentralized';
import { type Settings } from '@polymat/poly-core';
import { entriesOf } from './contents.js';
import type { Document, Verdict } from './document.js';

type Presented = Omit<PairingsResult<unknown>, 'warnings'>;

export function isPairings(result: object): result is Presented {
  return ['pairings', 'rga', 'recommended'].every((name) => name in result);
}

/** The pairing to take, or why there is none, and then the table. */
export function describePairings(
  result: Presented,
  settings: Settings,
): Pick<Document, 'verdicts' | 'entries'> {
  const { rga, pairings, freeCount, stabilizableCount } = result;
  const row = (pairing: Pairing<unknown>): object => ({
    inputs: pairing.inputs,
    'relative gains': pairing.relativeGains ?? undefined,
    Niederlinski: pairing.niederlinski ?? undefined,
    ...(!pairing.fixedPolynomial.isOne() && {
      fixedPolynomial: pairing.fixedPolynomial,
      stabilizable: pairing.stabilizable,
    }),
  });
  const counts =
    freeCount === pairings.length
      ? 'no pairing has a fixed mode'
      : `pairings with no fixed mode: ${freeCount} of ${pairings.length}; with no unstable one: ${stabilizableCount}`;
  return {
    verdicts: [adviceOf(result), { text: counts, tone: stabilizableCount > 0 ? 'neutral' : 'bad' }],
    entries: entriesOf(
      { 'relative gain array': rga ?? undefined, pairings: pairings.map(row) },
      settings,
    ),
  };
}

function adviceOf({ rga, recommended }: Presented): Verdict {
  if (recommended) {
    const loops = recommended.map((input, output) => `output ${output + 1} with input ${input}`);
    return { text: `recommended: ${loops.join(', ')}`, tone: 'good' };
  }
  return rga
    ? {
        text: 'none recommended: no stabilizable pairing has positive relative gains and index',
        tone: 'bad',
      }
    : { text: 'none recommended: the gain at rest is infinite or singular', tone: 'neutral' };
}
