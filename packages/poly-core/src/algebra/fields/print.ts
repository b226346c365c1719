import type { Field } from './field.js';

/** A coefficient and its monomial, such as `s^2`. The monomial of a constant is empty. */
export type Term<T> = readonly [coefficient: T, monomial: string];

/** A sum of terms with explicit `*`, in their order. Zero terms are left out. */
export function formatTerms<T>(field: Field<T>, terms: Iterable<Term<T>>): string {
  let text = '';
  for (const [coefficient, monomial] of terms) {
    if (field.isZero(coefficient)) continue;
    const term = formatTerm(field.format(coefficient), monomial);
    if (text === '') text = term;
    else text += term.startsWith('-') ? ` - ${term.slice(1)}` : ` + ${term}`;
  }
  return text || '0';
}

function formatTerm(coefficient: string, monomial: string): string {
  if (monomial === '') return coefficient;
  if (coefficient === '1') return monomial;
  if (coefficient === '-1') return `-${monomial}`;
  return isSum(coefficient) ? `(${coefficient})*${monomial}` : `${coefficient}*${monomial}`;
}

export function formatPower(variable: string, exponent: number): string {
  if (exponent === 0) return '';
  return exponent === 1 ? variable : `${variable}^${exponent}`;
}

/** The quotient of two printed expressions, with the brackets that it needs. */
export function formatQuotient(numerator: string, denominator: string): string {
  if (denominator === '1') return numerator;
  const above = isSum(numerator) || numerator.includes('/') ? `(${numerator})` : numerator;
  const below = /^[\p{L}\d_]+(\^\d+)?$/u.test(denominator) ? denominator : `(${denominator})`;
  return `${above}/${below}`;
}

/** Whether a printed expression has a space, and so a sign, outside all brackets. */
function isSum(text: string): boolean {
  if (!text.includes(' ')) return false;
  let depth = 0;
  for (const character of text) {
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === ' ' && depth === 0) return true;
  }
  return false;
}
