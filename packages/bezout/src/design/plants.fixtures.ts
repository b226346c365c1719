// Plants with several inputs or outputs, and poles that a good controller places with a low peak.

/** Lateral motion, with an aileron and a rudder. */
export const AIRCRAFT = {
  A: '[0, 1, 0, 0; 0, -2, 0.4, -5.5; 0, -0.03, -3, 2.4; 0.03, 0, -1, -0.2]',
  B: '[0, 0; 0.4, -1.6; -1, -0.03; 0.03, 0]',
  C: '[1, 0, 0, 0; 0, 1, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1]',
};

/** The distillation column of Wood and Berry (1973). */
export const COLUMN =
  '[12.8*exp(-s)/(16.7*s + 1), -18.9*exp(-3*s)/(21*s + 1); 6.6*exp(-7*s)/(10.9*s + 1), -19.4*exp(-3*s)/(14.4*s + 1)]';
export const COLUMN_POLES = '[-0.08, -0.1, -0.12, -0.15, -0.2, -0.25, -0.3, -0.5, -0.7, -1]';

export const DESIGNS = [
  {
    name: 'an aircraft',
    plant: AIRCRAFT,
    options: { poles: '[-1, -2, -1.5+i, -1.5-i]' },
    peak: 1.5,
  },
  {
    name: 'an unstable plant with a feedthrough, and more poles than it needs',
    plant: '[1/(s - 1), (s + 3)/(s + 2); 2/(s + 4), 1/s]',
    options: { poles: '[-1, -1.5, -2+i, -2-i, -3, -4.5, -5]' },
    peak: 2,
  },
  {
    name: 'a sampled plant with one output',
    plant: '[0.1/(z - 1), 0.2/((z - 0.9)*(z - 0.5))]',
    options: { poles: '[0.9, 0.8, 0.8, 0.4]' },
    peak: 1.5,
  },
];
