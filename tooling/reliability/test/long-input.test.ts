import { tabulate } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { resultOf } from './reading.fixtures.js';

const TERMS = 200_000;

/** Long flat inputs, each with its determinant. */
const LONG_AND_FLAT = {
  'a sum': () => [tabulate(TERMS, () => 's').join(' + '), `${TERMS}*s`],
  'a difference': () => [tabulate(TERMS, () => '1').join(' - '), `${2 - TERMS}`],
  'a product': () => [`s${'*2/2'.repeat(TERMS / 2)}`, 's'],
  'a sum of brackets': () => [tabulate(TERMS, () => '(s + 1)').join('+'), `${TERMS}*s + ${TERMS}`],
  'a sum in JSON': () => [`{"A": [["${'s + '.repeat(TERMS)}1"]]}`, `${TERMS}*s + 1`],
  'a sum in LaTeX': () => [`$\\frac{1}{2}${' + s'.repeat(TERMS)}$`, `${TERMS}*s + 1/2`],
  'a script': () => [`A = s;\n${'A = A + 1;\n'.repeat(TERMS / 10)}`, `s + ${TERMS / 10}`],
  'continued lines': () => [`A = s${' ...\n + 1'.repeat(TERMS)};`, `s + ${TERMS}`],
  comments: () => [`${'% a comment\n'.repeat(TERMS)}A = s;`, 's'],
  'empty lines': () => [`${' \n'.repeat(TERMS)}A = s;${' '.repeat(TERMS)}`, 's'],
};

it.each(Object.keys(LONG_AND_FLAT))('reads %s of great length', (name) => {
  const [content, det] = LONG_AND_FLAT[name]();
  expect(resultOf('det', content)).toEqual({ det });
});
