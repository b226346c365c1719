/** Basilio (2002), example 2: the column degrees 3, 2, 4 reduce to 2, 2, 2. */
export const BASILIO_EXAMPLE_2 = [
  ['s^3 + s^2 + 5*s + 3', '-s^2 - 3*s + 1', '2*s^4 + s^3 + 2*s + 1'],
  ['-3', '-2', 's^2 + 5*s + 1'],
  ['s^3 + 5*s + 4', '-s^2', '2*s^4 + s^3 + 3*s^2 + 4*s + 5'],
];

/** Basilio and Moreira (2004), example 1: [N, −d·I] for G = N/d. Its minimal indices are 1 and 2. */
export const BASILIO_MOREIRA_EXAMPLE_1 = [
  ['-54.32*s', '-47*s + 2', '-(s^2 + s - 2)', '0'],
  ['-48.5*s - 1.94', '-42*s', '0', '-(s^2 + s - 2)'],
];
