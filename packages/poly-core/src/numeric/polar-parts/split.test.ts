import { expect, it } from 'vitest';
import { R, splitSystem, transferMatrix } from '../../index.js';

it('leaves no rounding error in the place of a term of the polynomial part that cancels', () => {
  const G = transferMatrix(R, '(1e-5*s^3 + 0.002*s^2 - 0.2*s - 50)/(s + 200)');
  const H = transferMatrix(R, '(0.1*s^3 + 0.3*s^2 + s + 1)/(s + 3)');
  for (const system of [G, H]) {
    const { improper } = splitSystem(system);
    expect(improper.degree).toBe(2);
    expect(improper.get(0, 0).coefficient(1)).toBe(0);
  }
});
