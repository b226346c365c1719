import {
  factor,
  hasCapability,
  Polynomial,
  roundNumbers,
  type RationalFunction,
} from '@polymat/poly-core';

/** Beyond these a product is no easier to read, and may take long to find. */
const LARGEST_DEGREE = 12;
const LONGEST_TEXT = 300;
const LONGEST_RATIO = 1.6;

/** The printed value, with its numerator and denominator factored where that is short. */
export function factoredText(
  value: Polynomial<unknown> | RationalFunction<unknown>,
  variable: string,
): string {
  if (value instanceof Polynomial) return factorsOf(value, variable).join('*');
  const above = factorsOf(value.numerator, variable);
  if (value.isPolynomial()) return above.join('*');
  const below = factorsOf(value.denominator, variable);
  const isOneFactor = below.length === 1;
  return `${above.map(bracketed).join('*')}/${isOneFactor ? bracketed(below[0]) : `(${below.join('*')})`}`;
}

/** The printed factors, or else the whole polynomial as the only one. */
function factorsOf(p: Polynomial<unknown>, variable: string): string[] {
  const expanded = p.toString(variable);
  const isWorthTrying =
    p.degree > 1 && p.degree <= LARGEST_DEGREE && expanded.length <= LONGEST_TEXT;
  if (!isWorthTrying || !hasCapability(p.field, 'factoring')) return [expanded];

  const { factors } = factor(p);
  if (factors[0].factor.degree === p.degree) return [expanded];
  const parts = factors
    .map(({ factor: f, multiplicity }) => ({ base: f.toString(variable), multiplicity }))
    .sort((a, b) => a.base.length - b.base.length || (a.base < b.base ? -1 : 1))
    .map(
      ({ base, multiplicity }) => bracketed(base) + (multiplicity > 1 ? `^${multiplicity}` : ''),
    );
  const unit = p.field.format(p.leadingCoefficient);
  if (unit === '-1') parts[0] = `-${parts[0]}`;
  else if (unit !== '1') parts.unshift(bracketed(unit));
  const lengthOf = (text: string): number => roundNumbers(text, 6).text.length;
  return lengthOf(parts.join('*')) <= LONGEST_RATIO * lengthOf(expanded) ? parts : [expanded];
}

/** In brackets if it has a space, and so a sign, outside all brackets. */
function bracketed(text: string): string {
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ' ' && depth === 0) return `(${text})`;
  }
  return text;
}
