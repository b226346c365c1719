import { polynomial, Q, type Random, type Request } from '@polymat/poly-core';
import { ask, Fault, methodsOf, registry, type Question } from '../ask.js';
import { pick } from '../draw.js';
import { formsOf } from '../plants/forms.js';
import { drawPlant } from '../plants/plant.js';
import { inOtherUnits } from '../plants/units.js';
import { only, requireReply, sameDecisions } from './compare.js';

/** A question about a system, and the names in its result that the transfer matrix fixes. */
interface Topic {
  readonly question: Question;
  readonly names: readonly string[];
}

function topic(command: string, names: string, options: Request = {}): Topic {
  return { question: { command, ...options }, names: names.split(' ') };
}

const AT_INFINITY = 'infinitePoleOrders infiniteZeroOrders leftIndices rightIndices';
const POLES_AND_ZEROS = 'rank polePolynomial zeroPolynomial stable minimumPhase';

const TOPICS = [
  topic('analyze', `proper degree finiteDegree ${POLES_AND_ZEROS} ${AT_INFINITY}`),
  topic('transfer', 'G'),
  topic('smith-mcmillan', 'S'),
  topic('mcmillan-degree', 'degree finiteDegree polePolynomial'),
  topic('poles-zeros', POLES_AND_ZEROS),
  topic('structure', `rank ${AT_INFINITY}`),
  topic('realize', 'order D'),
  topic('realize', 'order', { descriptor: true }),
  topic('realize', 'order', { form: 'observer' }),
  topic('markov', 'D markov', { count: 3 }),
  topic('fraction', 'order indices'),
  topic('fraction', 'order indices', { side: 'left' }),
  topic('bezout', 'order'),
  topic('place', 'order needed', { deadbeat: true, time: 'discrete' }),
  topic('youla', ''),
  topic('interactor', 'L K degree essentialOrders infiniteZeroOrders indices'),
  topic('interactor-family', 'degree'),
  topic('interactor-feedback', 'L K'),
  topic('decouplability', 'relativeDegrees Bstar verdict essentialOrders precompensatorOrder'),
  topic('diagonal-precompensator', 'exists'),
  topic('precompensator', ''),
].filter(({ question }) => registry.commands.some(({ name }) => name === question.command));

/** One prime for each engine: the SIMD kernels, their split products, and the generic one. */
export const LARGE_PRIME_FIELDS = ['GF(16777213)', 'GF(2147483647)', 'GF(2305843009213693951)'];

/** `analyze` finds the structure that the plant was built with, in each form and kind of field. */
export function knownStructure(random: Random): void {
  const plant = drawPlant(random);
  const forms = formsOf(plant);
  for (const form of forms) {
    for (const field of [undefined, pick(random, LARGE_PRIME_FIELDS)]) {
      requireReply({ command: 'analyze', ...form, field }, plant.structure);
    }
  }
  const question = { command: 'poles-zeros', ...forms[1] };
  const reply = ask(question);
  if (typeof reply === 'string') throw new Fault(reply, question);
  const [input, output, both] = ['input', 'output', 'inputOutput'].map((kind) =>
    polynomial(Q, String(reply[`${kind}DecouplingPolynomial`])),
  );
  if (input.mul(output).quotient(both).toString() !== plant.hiddenPolynomial) {
    throw new Fault(`The hidden modes are not those of ${plant.hiddenPolynomial}`, question);
  }
}

/** Each method, on some form in one of the fields, gives what `auto` gives for G in `Q`. */
export function systemAgreement(fields: readonly (string | undefined)[]): (random: Random) => void {
  return (random) => {
    const forms = formsOf(drawPlant(random));
    const { question, names } = pick(random, TOPICS);
    const right = only(ask({ ...question, ...forms[0] }), names);
    for (const method of methodsOf(question.command)) {
      const field = pick(random, fields);
      requireReply({ ...question, ...pick(random, forms), method, field }, right);
    }
  };
}

/** In `R`, other units of the inputs, the outputs, the states and time change no decision. */
export function unitAgreement(random: Random): void {
  const plant = drawPlant(random);
  const { question, names } = pick(random, TOPICS);
  const right = only(ask({ ...question, ...formsOf(plant)[0] }), names);
  const form = pick(random, formsOf(inOtherUnits(random, plant)));
  requireReply({ ...question, ...form, field: 'R' }, right, sameDecisions);
}
