import type { Json, Random, Root } from '@polymat/poly-core';
import { ORDINARY_MODELS } from '@polymat/test-kit';
import { answerTo, ask, Fault, type Question } from '../questions/ask.js';
import { pick } from '../questions/draw.js';
import { only, requireReply, sameDecisions } from './compare.js';
import { TOPICS } from './systems.js';

/** What a root in `R` promises, as a share of its size, unless it has an `error`. */
const ROOT_ACCURACY = 1e-6;

/** On a model that an engineer would bring, `R` decides as `Q` does, or says that it is in doubt. */
export function ordinaryAgreement(random: Random): void {
  const model = pick(random, Object.values(ORDINARY_MODELS))(random);
  const { question, names } = pick(random, TOPICS);
  const right = only(ask({ ...model, ...question }), names);
  requireReply({ ...model, ...question, field: 'R' }, right, sameDecisions);
  requireSameRoots({ ...model, command: 'poles-zeros' });
}

function requireSameRoots(question: Question): void {
  const rounded = { ...question, field: 'R' };
  const [right, found] = [question, rounded].map(answerTo);
  if (typeof right === 'string' || found === 'doubted' || found === 'limit') return;
  if (typeof found === 'string') throw new Fault(found, rounded);
  for (const name of ['poles', 'zeros']) {
    if (areSameRoots(found.result[name], right.result[name])) continue;
    throw new Fault(`The ${name} are ${JSON.stringify(found.result[name])}`, rounded);
  }
}

function areSameRoots(found: Json, right: Json): boolean {
  const [rounded, exact] = [found, right] as unknown as Root[][];
  const fits = (root: Root, { re, im, multiplicity }: Root): boolean =>
    root.multiplicity === multiplicity &&
    Math.hypot(root.re - re, root.im - im) <= (root.error ?? ROOT_ACCURACY * Math.hypot(re, im));
  return (
    rounded.length === exact.length &&
    exact.every((wanted) => rounded.some((root) => fits(root, wanted)))
  );
}
