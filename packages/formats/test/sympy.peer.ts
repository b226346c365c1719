import { expect, it } from 'vitest';
import { transferIn } from '../src/reading.fixtures.js';
import { scratchFolder } from './peers.fixtures.js';

const folder = scratchFolder();
const python = (script) =>
  folder.run(process.env.POLYMAT_PYTHON ?? '/usr/bin/python3', '-c', script).trim();

it('runs the scripts, and has the same exact values', () => {
  folder.write(
    'plant.py',
    'transfer',
    { G: '[(s/3 + i)/(s^2 + lambda), 1/7; 0, (10^5000 + 1)/s]' },
    'python',
  );
  folder.write(
    'model.py',
    'model',
    { A: '[1/3]', B: '[2]', C: '[1/5]', sampleTime: 0.1 },
    'python',
  );
  const script = `
from plant import *
print(G.subs({s: 3, lambda_: 1}) == sp.Matrix([[(1 + sp.I)/10, sp.S(1)/7], [0, sp.S(10**5000 + 1)/3]]))
from model import *
print((C*(sp.eye(1) - A).inv()*B + D)[0], sampleTime)`;
  expect(python(script)).toBe('True\n3/5 0.1');
});

it('prints matrices that read as the same system', () => {
  const printed = python(`
from sympy import *
s = Symbol('s')
G = Matrix([[s/(2*s + 1)**2, -Rational(1, 3)], [1 - s, 0]])
print(G, latex(G), octave_code(G), mathematica_code(G), maple_code(G).replace(', storage = rectangular', ''), sep='\\n')`);
  for (const text of printed.split('\n')) {
    expect(transferIn(text)).toBe('[(1/4*s)/(s^2 + s + 1/4), -1/3; -s + 1, 0]');
  }
});
