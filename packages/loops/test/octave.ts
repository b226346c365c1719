// Runs a script in Octave with its control package, and reads the numbers that it prints.
import { execFileSync } from 'node:child_process';

export function octave(script) {
  const options = { input: `pkg load control\n${script}\n`, encoding: 'utf8' };
  const output = execFileSync('octave-cli', ['-qf'], options);
  return output
    .trim()
    .split(/\s+/)
    .map((word) => (word === 'Inf' ? null : Number(word)));
}

const rows = (M) =>
  `[${M.toArray()
    .map((row) => row.join(', '))
    .join('; ')}]`;
export const ss = ({ A, B, C, D }) =>
  `ss(${[A, B, C, D].map(rows).join(', ')}, ${A.timebase.time === 'discrete' ? 1 : 0})`;
export const print = (...values) => `printf('%.17g\\n', ${values.join(', ')});`;
