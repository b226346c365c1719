import { sum, type Outcome, type Root, type Settings } from '@polymat/poly-core';
import type { Verdict } from './document.js';
import { placeOf } from './roots.js';
import { counted, labelOf, REGIONS } from './words.js';

/** The flags of a result, in words. */
export function verdictsOf({ result, settings }: Outcome): Verdict[] {
  const rootsNamed = (name: string): readonly Root[] => (result[name] ?? []) as Root[];
  return Object.entries(result).flatMap(([name, holds]): Verdict[] => {
    if (typeof holds !== 'boolean') return [];
    if (name === 'minimumPhase') return [phaseVerdict(holds, rootsNamed('zeros'), settings)];
    if (name !== 'stable') {
      return [{ text: `${holds ? '' : 'not '}${labelOf(name)}`, tone: holds ? 'good' : 'bad' }];
    }
    const noun = 'roots' in result ? 'root' : 'pole';
    return [stabilityVerdict(holds, rootsNamed(`${noun}s`), settings, noun)];
  });
}

export function stabilityVerdict(
  stable: boolean,
  poles: readonly Root[],
  settings: Settings,
  noun = 'pole',
): Verdict {
  if (stable) return { text: 'stable', tone: 'good' };
  return { text: `unstable: ${locateUnstable(poles, noun, settings)}`, tone: 'bad' };
}

export function phaseVerdict(
  minimumPhase: boolean,
  zeros: readonly Root[],
  settings: Settings,
): Verdict {
  if (!minimumPhase) {
    return { text: `not minimum phase: ${locateUnstable(zeros, 'zero', settings)}`, tone: 'bad' };
  }
  return { text: `minimum phase, with ${counted(countRoots(zeros), 'finite zero')}`, tone: 'good' };
}

export function countRoots(roots: readonly Root[]): number {
  return sum(roots.map((root) => root.multiplicity));
}

/** "2 poles in the right half-plane and 1 pole on the imaginary axis" */
export function locateUnstable(roots: readonly Root[], noun: string, settings: Settings): string {
  const regions = REGIONS[settings.time];
  const phrases = (['outside', 'boundary'] as const).flatMap((place) => {
    const count = countRoots(roots.filter((root) => placeOf(root, settings) === place));
    return count === 0 ? [] : [`${counted(count, noun)} ${regions[place]}`];
  });
  return phrases.join(' and ') || `a ${noun} ${regions.boundary}, or too near it to tell apart`;
}
