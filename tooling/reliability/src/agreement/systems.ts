import { polynomial, Q, tabulate, type Random, type Request } from '@polymat/poly-core';
import { formsOf } from '../plants/forms.js';
import { drawPlant } from '../plants/plant.js';
import { inOtherUnits } from '../plants/units.js';
import { ask, Fault, methodsOf, type Question } from '../questions/ask.js';
import { pick, several } from '../questions/draw.js';
import { only, requireReply, sameDecisions } from './compare.js';

/** A question about a system, and the names in its result that the transfer matrix fixes. */
export interface Topic {
  readonly question: Question;
  readonly names: readonly string[];
  /** All of them, unless some do not serve the options of the question. */
  readonly methods?: readonly string[];
}

function topic(command: string, names: string, options: Request = {}): Topic {
  return { question: { command, ...options }, names: names.split(' ') };
}

const AT_INFINITY = 'infinitePoleOrders infiniteZeroOrders leftIndices rightIndices';
const POLES_AND_ZEROS = 'rank polePolynomial zeroPolynomial stable minimumPhase';
const INTERACTOR = 'L K degree essentialOrders infiniteZeroOrders indices';

export const TOPICS = [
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
  { ...topic('interactor', INTERACTOR), methods: ['auto', 'structure', 'pseudoinverse'] },
  {
    ...topic('interactor', INTERACTOR, { form: 'all-pass' }),
    methods: ['auto', 'pseudoinverse', 'riccati'],
  },
  { ...topic('interactor', 'degree indices', { zeros: -1 }), methods: ['auto', 'factorization'] },
  topic('interactor-family', 'degree'),
  topic('interactor-feedback', 'L K'),
  topic('decouplability', 'relativeDegrees Bstar verdict essentialOrders precompensatorOrder'),
  topic('diagonal-precompensator', 'exists'),
  topic('precompensator', ''),
];

const CHAINS = [['transfer'], ['realize'], ['fraction'], ['bezout'], ['markov', 'realize-markov']];
const SYSTEM_NAMES = ['G', 'A', 'B', 'C', 'D', 'Nr', 'Dr', 'Dl', 'Nl', 'markov'];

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
    const { question, names, methods } = pick(random, TOPICS);
    const right = only(ask({ ...question, ...forms[0] }), names);
    for (const method of methods ?? methodsOf(question.command)) {
      const field = pick(random, fields);
      requireReply({ ...question, ...pick(random, forms), method, field }, right);
    }
  };
}

/** Fixed modes include the hidden ones, so a model is compared only with itself. */
export function fixedModeAgreement(random: Random): void {
  const plant = drawPlant(random, true);
  const { rows, columns } = plant.G;
  const pattern = tabulate(columns, () => tabulate(rows, () => random.integer(0, 1)));
  const [forms, scaled] = [plant, inOtherUnits(random, plant)].map(formsOf);
  const k = random.integer(0, forms.length - 1);
  const question = { command: 'fixed-modes', pattern };
  const right = only(ask({ ...question, ...forms[k === 1 ? 1 : 0] }), ['fixedPolynomial']);
  for (const method of methodsOf(question.command)) {
    const field = pick(random, [undefined, 'R', ...LARGE_PRIME_FIELDS]);
    requireReply({ ...question, ...forms[k], method, field }, right);
  }
  requireReply({ ...question, ...scaled[k], field: 'R' }, right, sameDecisions);
}

/** The answer of one command, given to the next, still holds the plant. */
export function chainedAnswers(random: Random): void {
  const plant = drawPlant(random, true);
  const count = 2 * Number(plant.structure.degree) + 1;
  let system = pick(random, formsOf(plant));
  for (const chain of several(random, 2, 3, () => pick(random, CHAINS))) {
    for (const command of chain) {
      const question = { command, ...system, count, side: pick(random, ['left', 'right']) };
      const reply = ask(question);
      if (reply === 'limit') return;
      if (typeof reply === 'string') throw new Fault(reply, question);
      system = only(reply, SYSTEM_NAMES) as Request;
    }
  }
  requireReply({ command: 'transfer', ...system }, { G: plant.G.toStrings() });
}

/** In `R`, other units of the inputs, the outputs, the states and time change no decision. */
export function unitAgreement(random: Random): void {
  const plant = drawPlant(random);
  const { question, names } = pick(random, TOPICS);
  const right = only(ask({ ...question, ...formsOf(plant)[0] }), names);
  const form = pick(random, formsOf(inOtherUnits(random, plant)));
  requireReply({ ...question, ...form, field: 'R' }, right, sameDecisions);
}
