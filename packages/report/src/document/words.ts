import type { Time } from '@polymat/poly-core';

/** "1 pole", "2 poles", "no poles" */
export function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `polePolynomial` is "pole polynomial". The name of a matrix stays, also after other words. */
export function labelOf(name: string): string {
  return name.replace(/(?<=^[a-z]\S*)[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);
}

export const REGIONS: Readonly<Record<Time, { outside: string; boundary: string }>> = {
  continuous: { outside: 'in the right half-plane', boundary: 'on the imaginary axis' },
  discrete: { outside: 'outside the unit circle', boundary: 'on the unit circle' },
};
