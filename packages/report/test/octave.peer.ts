// The plotted curves beside those of Octave's control package.
import { execFileSync } from 'node:child_process';
import { Q, stateSpace } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { gainResponse, stepResponse } from '../src/index.js';

const PORTS = { B: '[1, 0; 0.5, 2; 0, 1]', C: '[1, 0, 3; 0, 1, -1]', D: '[0, 0.1; 0, 0]' };
const PLANTS = [
  { name: 'a stiff plant', A: '[-0.01, 1, 0; 0, -3, 50; 0, 2, -20000]' },
  { name: 'a discrete plant', A: '[0.8, 0.5, 0; -0.5, 0.8, 0.1; 0, 0, -0.3]', sampleTime: 0.05 },
  { name: 'an unstable plant', A: '[0.2, 4, 0; -4, 0.2, 1; 0, 0, -1]' },
];

describe.each(PLANTS)('$name', ({ A, sampleTime }) => {
  const model = stateSpace(Q, { A, ...PORTS });
  const clock = { time: sampleTime ? 'discrete' : 'continuous', sampleTime } as const;

  function octave(expression: string) {
    const system = `ss(${A}, ${PORTS.B}, ${PORTS.C}, ${PORTS.D}, ${sampleTime ?? 0})`;
    const input = `pkg load control\nG = ${system};\ny = ${expression};\nprintf('%.17g ', y)\n`;
    return execFileSync('octave-cli', ['-qf'], { input, stdio: 'pipe' })
      .toString()
      .trim()
      .split(' ')
      .map(Number);
  }

  it('has the singular values of sigma', () => {
    const { frequencies, values } = gainResponse(model, clock);
    const theirs = octave(`sigma(G, [${frequencies}])`);
    expect(theirs).toHaveLength(2 * frequencies.length);
    values.flat().forEach((sigma, k) => expect(Math.abs(sigma / theirs[k] - 1)).toBeLessThan(1e-6));
  });

  it('has the responses of step', () => {
    const { times, values } = stepResponse(model, clock);
    const theirs = octave(
      `permute(step(G, ${times.at(-1)} * (1 + 1e-9), ${times[1]})(1:${times.length}, :, :), [1, 3, 2])`,
    );
    const ours = values.flat(2);
    const scale = Math.max(...ours.map(Math.abs));
    expect(theirs).toHaveLength(ours.length);
    ours.forEach((y, k) => expect(Math.abs(y - theirs[k]) / scale).toBeLessThan(1e-6));
  });
});
