import { BEZOUT } from './bezout.js';
import { DECENTRALIZED } from './decentralized.js';
import { lines, type Example, type Shelf } from './example.js';
import { INTERACTOR } from './interactor.js';
import { PINVERSE } from './pinverse.js';
import { REALIZATION } from './realization.js';

/** One example from each paper. */
export const GALLERY: readonly Shelf[] = [REALIZATION, BEZOUT, INTERACTOR, PINVERSE, DECENTRALIZED];

export const OPENING_EXAMPLE: Example = {
  title: 'Quadruple tank',
  source: 'Two pumps, four tanks, and an unstable zero that no entry of G shows',
  job: {
    command: 'analyze',
    source: lines(
      '% The shares of the two pumps that go',
      '% straight to the lower tanks. With',
      '% 0.7 for both, the zero is stable.',
      'g1 = 0.4;  g2 = 0.35;',
      '',
      'lower1 = 3.5/(60s + 1)',
      'lower2 = 4.5/(90s + 1)',
      'upper1 = (1 - g2)/(40s + 1)',
      'upper2 = (1 - g1)/(55s + 1)',
      '',
      'G = [g1*lower1,     upper1*lower1',
      '     upper2*lower2, g2*lower2]',
    ),
  },
};
