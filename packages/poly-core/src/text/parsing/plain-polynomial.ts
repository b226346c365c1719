import { numberNode, type Expression } from '../syntax/syntax.js';
import { SAFE_DIGITS } from './cursor.js';

/** A sign, and then `3`, `0.5*s^2`, `1/3*z` or `s`, up to the next sign or the end. */
const TERM =
  /( *[-+] *|^)(?:(\d+(?:\.\d+)?)(?:\/(\d+))?(?:\*(?=[sz])|(?![sz])))?(?:([sz])(?:\^(\d{1,5}))?)?(?= *[-+]|$)/y;

/**
 * The expanded form of a sum of terms in s or z, as programs print it, or `undefined` for any other
 * text. Large inputs consist of these, and the grammar takes several times as long for them.
 */
export function readPlainPolynomial(text: string): Expression | undefined {
  const terms: Expression[] = [];
  for (TERM.lastIndex = 0; TERM.lastIndex < text.length;) {
    const parts = TERM.exec(text);
    const term = parts && termOf(parts[2], parts[3], parts[4], parts[5]);
    if (!term) return undefined;
    terms.push(parts[1].includes('-') ? { kind: 'negation', operand: term } : term);
  }
  return terms.length > 1 ? { kind: 'sum', terms } : terms[0];
}

function termOf(
  numerator?: string,
  denominator?: string,
  name?: string,
  exponent?: string,
): Expression | undefined {
  const factors: Expression[] = [];
  if (numerator) factors.push(numberOf(numerator));
  if (denominator) factors.push({ kind: 'reciprocal', operand: numberOf(denominator) });
  if (name) {
    const base: Expression = { kind: 'name', name };
    factors.push(exponent ? { kind: 'power', base, exponent: numberOf(exponent) } : base);
  }
  return factors.length > 1 ? { kind: 'product', factors } : factors[0];
}

function numberOf(digits: string): Expression {
  const isSafe = digits.length <= SAFE_DIGITS && !digits.includes('.');
  return numberNode(isSafe ? Number(digits) : digits);
}
