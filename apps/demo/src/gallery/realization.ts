import { lines, type Shelf } from './example.js';

export const REALIZATION: Shelf = {
  subject: 'Order and realization',
  examples: [
    {
      title: 'The McMillan degree from one determinant',
      authors: 'Aljanaideh, Furdui and Bernstein (2020)',
      source: 'On the McMillan degree of full-normal-rank transfer functions, equation (42)',
      job: {
        command: 'mcmillan-degree',
        source: lines(
          '% The common denominator has degree 5,',
          '% but the system has 11 poles.',
          'q = (s + 1)^2*(s + 2)^2*(s + 3)',
          'n = (s + 1)*(s + 2)',
          '',
          'G = [1, 0, 0',
          '     0, n, 0',
          '     0, 0, n] / q',
        ),
        values: { method: 'determinant' },
      },
    },
    {
      title: 'A realization in Jacobson form over GF(5)',
      authors: 'Ito, Schmale and Wimmer (2001)',
      source: 'Minimal state space realizations in Jacobson normal form, section 6',
      job: {
        command: 'realize',
        source: lines(
          'q = (s^2 + s + 2)^2*(s^3 + 3s^2 + s + 1)',
          '',
          'n11 = 2s^6 + 3s^3 + 2s^2 + s + 4',
          'n12 = s^6 + 4s^3 + s^2 + 2s + 2',
          'n21 = 2s^6 + 3s^3 + 2s^2 + s + 1',
          'n22 = 2*(3s^6 + 2s^3 + 3s^2 + s + 3)',
          '',
          'G = [n11, n12; n21, n22] / q',
        ),
        values: { field: 'GF(5)', method: 'smith-mcmillan' },
      },
    },
    {
      title: 'A minimal model in spite of rounded data',
      authors: 'Adukov and Fadeeva (2014)',
      source: 'Solving of a minimal realization problem in Maple, example 3',
      job: {
        command: 'realize',
        source: lines(
          '% Rounding has disturbed the coefficients.',
          'p = z + 1.0000000361',
          '',
          'G = [0.9999999786*z/p^2, 1/z^2',
          '     1/p, 0.999999941/(z + 1.9999999234)]',
        ),
        values: { field: 'R', tolerance: '1e-9', method: 'essential' },
      },
    },
    {
      title: 'A model from six Markov parameters',
      authors: 'Adukov (2013)',
      source: 'On a problem of minimal realization, examples 1 and 2',
      job: {
        command: 'realize-markov',
        source: lines(
          'markov = {',
          '  [1, 0; 2, 0; 0, 1],',
          '  [0, 0; 0, -2; 0, 1],',
          '  [0, -1; 0, 0; 0, 1],',
          '  [0, 1; 0, -4; 0, 1],',
          '  [0, -3; 0, 4; 0, 1],',
          '  [0, 5; 0, -12; 0, 1]',
          '}',
        ),
        values: { variable: 'z', method: 'essential' },
      },
    },
    {
      title: 'A model through five samples',
      authors: 'Richardson, Anderson and Bose (1993)',
      source: 'Matrix-fraction description from frequency samples, section 4',
      job: {
        command: 'realize-samples',
        source: lines(
          'points = [1, -1, 3, -3, 4]',
          '',
          'values = {',
          '  [1/3, 2/3; -1, 2/3],',
          '  [1, -2; -1/3, 0],',
          '  [1/5, 6/5; 1, 4/5],',
          '  [-1, 6; -1/5, 2],',
          '  [1/6, 4/3; 1/2, 5/6]',
          '}',
        ),
        values: { variable: 'z', method: 'loewner' },
      },
    },
  ],
};
