import { lines, type Shelf } from './example.js';

export const PINVERSE: Shelf = {
  subject: 'Inverses and their equations',
  examples: [
    {
      title: 'An inverse by way of state space',
      authors: 'Basilio (2002)',
      source: 'Inversion of polynomial matrices via state-space, example 2',
      job: {
        command: 'inverse',
        source: lines(
          'A = [s^3+s^2+5s+3, -s^2-3s+1, 2s^4+s^3+2s+1',
          '     -3,           -2,        s^2+5s+1',
          '     s^3+5s+4,     -s^2,      2s^4+s^3+3s^2+4s+5]',
        ),
        values: { method: 'state-space' },
      },
    },
    {
      title: 'The Laurent expansion of an inverse',
      authors: 'Fragulis, Mertzios and Vardulakis (1991)',
      source:
        'Computation of the inverse of a polynomial matrix and evaluation of its Laurent expansion, example 2',
      job: {
        command: 'laurent',
        source: lines('A = [s + 1, s^3', '     0,     s + 1]'),
        values: { count: '5', method: 'leverrier' },
      },
    },
    {
      title: 'A Moore-Penrose inverse of high degree',
      authors: 'Karampetakis and Tzekis (1998)',
      source: 'On the computation of the generalized inverse of a polynomial matrix, section 5',
      job: {
        command: 'pinv',
        source: lines('A = [s^80, 1, 0', '     0,    s, 1]'),
        values: { adjoint: 'conjugate', method: 'sparse' },
      },
    },
    {
      title: 'A generalized inverse in two variables',
      authors: 'Karampetakis (1997)',
      source:
        'Generalized inverses of two-variable polynomial matrices and applications, example 6',
      job: {
        command: 'pinv',
        source: lines('A = [1, z1, 0', '     0, 1,  z2]'),
        values: { adjoint: 'conjugate', method: 'leverrier' },
      },
    },
    {
      title: 'A generalized inverse by Fourier transforms',
      authors: 'Vologiannidis and Karampetakis (2002)',
      source:
        'Inverses of multivariable polynomial matrices by discrete Fourier transforms, example 7',
      job: {
        command: 'pinv',
        source: lines(
          '% The plant of the model matching problem.',
          'A = [z1 - 1, 0,      0',
          '     0,      z2 + 1, 0] / (z1 + z2 + 1)',
        ),
        values: { method: 'dft' },
      },
    },
    {
      title: 'The response of a singular autoregressive system',
      authors: 'Jones, Karampetakis and Pugh (1998)',
      source:
        'The computation and application of the generalized inverse via Maple, equations (6.8) and (6.9)',
      job: {
        command: 'ar-solve',
        source: lines(
          'A = [s, s^4,   s^2 + s',
          '     1, s^3,   s + 1',
          '     0, s + 1, 0]',
          '',
          '% The columns are the values and the slopes at t = 0.',
          'initial = [0, 0; 0, 1; 0, 0]',
        ),
      },
    },
  ],
};
