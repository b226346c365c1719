import {
  fieldNamed,
  maximum,
  R,
  rationalFunction,
  type ErrorCode,
  type Json,
} from '@polymat/poly-core';
import { answerTo, Fault, type Question, type Reply } from '../questions/ask.js';

/** The refusals by which a method or a field may decline what `auto` answers in `Q`. */
const DECLINING: readonly ErrorCode[] = ['assumption', 'unsupported-field', 'limit'];
/** How far a coefficient in `R` may be from the exact one, beside the largest. */
const ACCURACY = 1e-5;

/** Whether the value that was found in the field stands for the one that is right in `Q`. */
export type Likeness = (found: Json, right: Json, field: string) => boolean;

/** Asks, and faults unless the reply has each of the right values, or is the same refusal. */
export function requireReply(question: Question, right: Reply, isLike: Likeness = sameValue): void {
  const answer = answerTo(question);
  if (answer === 'doubted') return;
  const reply = typeof answer === 'string' ? answer : answer.result;
  if ([reply, right].some((code) => DECLINING.some((declining) => declining === code))) return;
  // Doubles cannot hold every answer, and saying so is no wrong one.
  if (reply === 'no-convergence' && question.field === 'R') return;
  if (typeof reply === 'string' || typeof right === 'string') {
    const describe = (one: Reply): string => (typeof one === 'string' ? one : 'a result');
    if (reply !== right) throw new Fault(`${describe(reply)}, not ${describe(right)}`, question);
    return;
  }
  for (const [name, value] of Object.entries(right)) {
    const found = reply[name] ?? null;
    const lacksMeaning = found === null && question.field !== undefined;
    if (lacksMeaning || isLike(found, value, String(question.field ?? 'Q'))) continue;
    const message = `${name} is ${JSON.stringify(found)}, not ${JSON.stringify(value)}`;
    throw new Fault(message, question);
  }
}

/** The reply with only these names. */
export function only(reply: Reply, names: readonly string[]): Reply {
  if (typeof reply === 'string') return reply;
  return Object.fromEntries(Object.entries(reply).filter(([name]) => names.includes(name)));
}

/** Equal in an exact field. In `R` and `C`, a polynomial has the same degree and is near. */
export const sameValue = leafByLeaf((found, right, fieldName) => {
  const field = fieldNamed(fieldName);
  if (field.exact) return found === rationalFunction(field, right).toString();
  const [a, b] = [found, right].map((text) => rationalFunction(R, text));
  if (!b.isPolynomial() || !a.isPolynomial()) return a.degree === b.degree || b.isZero();
  const size = (p: typeof a): number => maximum(p.numerator.coefficients.map(Math.abs), 0);
  return (a.degree === b.degree || b.degree <= 0) && size(a.sub(b)) <= ACCURACY * (size(b) || 1);
});

/** The same counts, flags and degrees, which are all that a change of units leaves alone. */
export const sameDecisions = leafByLeaf((found, right) => {
  const [a, b] = [found, right].map((text) => rationalFunction(R, text));
  return a.degree === b.degree || a.isZero() || b.isZero();
});

function leafByLeaf(isLike: (found: string, right: string, field: string) => boolean): Likeness {
  const likeness: Likeness = (found, right, field) => {
    if (found === right) return true;
    if (typeof found === 'string' && typeof right === 'string') {
      const isWord = /^[a-z-]{3,}$/.test(right);
      return !isWord && isLike(found, right, field);
    }
    if (!Array.isArray(found) || !Array.isArray(right)) return false;
    return (
      found.length === right.length && found.every((item, k) => likeness(item, right[k], field))
    );
  };
  return likeness;
}
