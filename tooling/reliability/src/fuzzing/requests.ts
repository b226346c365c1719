import {
  execute,
  tabulate,
  toAnswer,
  type InputType,
  type Random,
  type Request,
} from '@polymat/poly-core';
import { OUTPUT_FORMATS, writeOutcome } from '@polymat/formats';
import { renderText } from '@polymat/report';
import { renderHtml } from '@polymat/report/html';
import { formsOf } from '../plants/forms.js';
import { drawPlant } from '../plants/plant.js';
import { Fault, methodsOf, registry, resultOrRefusal } from '../questions/ask.js';
import { chance, pick, several } from '../questions/draw.js';

const FIELDS = ['Q', 'Q', 'Q', 'Q(i)', 'GF(2)', 'GF(3)', 'GF(101)', 'R', 'R', 'C'];
const CONSTANTS = ['0', '0', '0', '1', '1', '-1', '2', '-3', '0.5'];
const POLYNOMIALS = [...CONSTANTS, 's', 's', 's + 1', 's - 2', 's^2', 's^2 + 1', '2*s^3 - s'];
const FRACTIONS = [...CONSTANTS, 's', '1/s', '1/s^2', '1/(s+1)', 's/(s+1)', '(s-1)/(s+2)^2'];
const RARE_ENTRIES = ['i', 'k', 'k*s + 1', '1/(s + i)'];
const ODD_VALUES = [null, true, -1, 0, 1.5, '', 'x', [], [[]], {}, [0], [[1, 2], [3]], [{}]];

/**
 * Any command on odd but readable input: empty, zero and singular matrices, shapes that may not
 * fit, in every field, by every method. The answer must print in every format too.
 */
export function oddRequest(random: Random): void {
  const { name: command, inputs, example } = pick(random, registry.commands);
  const values = new Values(random);
  const drawn = Object.entries(inputs).map(([name, type]) => {
    const isKept = chance(random, type.required || name in example ? 0.2 : 0.6);
    return isKept ? undefined : values.of(name, type);
  });
  const replacesSystem = Object.values(inputs).some(({ kind }, k) => kind === 'system' && drawn[k]);
  const kept = Object.entries(example).filter(([name]) => name in inputs || !replacesSystem);
  const request: Request = Object.assign(Object.fromEntries(kept), ...drawn, {
    command,
    field: pick(random, FIELDS),
    method: pick(random, methodsOf(command)),
    ...(chance(random, 0.2) && { time: 'discrete' }),
  });
  const format = pick(random, OUTPUT_FORMATS);
  resultOrRefusal(request, (context) => {
    const outcome = execute(registry, command, request, {}, context);
    const text = JSON.stringify(toAnswer(outcome).result) + renderText(outcome);
    if (/NaN|undefined|\[object /.test(text)) throw new Fault('A value does not print', text);
    return chance(random, 0.1) ? renderHtml(outcome) : writeOutcome(outcome, format);
  });
}

/** Draws the inputs of one request. Most share two sizes, so that their shapes often fit. */
class Values {
  private readonly sizes: number[];
  private readonly entries: string[];

  constructor(private readonly random: Random) {
    const size = (): number => (chance(random, 0.07) ? 0 : random.integer(1, 3));
    const first = size();
    this.sizes = [first, first, chance(random, 0.5) ? first : size()];
    this.entries = pick(random, [CONSTANTS, POLYNOMIALS, POLYNOMIALS, FRACTIONS]);
    if (chance(random, 0.15)) this.entries = [...this.entries, pick(random, RARE_ENTRIES)];
  }

  of(name: string, type: InputType<unknown>): Request {
    if (type.kind === 'system') return this.system();
    if (type.kind === 'controller') return { controller: this.system() };
    const isOdd = type.kind === 'json' || chance(this.random, 0.03);
    return { [name]: isOdd ? pick(this.random, ODD_VALUES) : this.value(type) };
  }

  private value({ kind, choices = [] }: InputType<unknown>): unknown {
    const { random } = this;
    const [rows, columns] = [this.size(), this.size()];
    switch (kind) {
      case 'matrix':
        return this.matrix(rows, columns, this.entries);
      case 'matrices':
        return several(random, 0, 7, () => this.matrix(rows, columns, CONSTANTS));
      case 'expression':
        return `(${pick(random, this.entries)})*(${pick(random, this.entries)})`;
      case 'expressions':
        return several(random, 0, 7, () => random.integer(-9, 1));
      case 'choice':
        return pick(random, choices);
      case 'flag':
        return chance(random, 0.5);
      case 'integers':
        return tabulate(rows, () => random.integer(-2, 3));
      default:
        return random.integer(0, 4);
    }
  }

  private system(): Request {
    const { random } = this;
    const [p, m, n] = [this.size(), this.size(), random.integer(0, 4)];
    const constant = (rows: number, columns: number): string[][] =>
      this.matrix(rows, columns, CONSTANTS);
    const model = (): Request => ({ A: constant(n, n), B: constant(n, m), C: constant(p, n) });
    const draws: (() => Request)[] = [
      () => pick(random, formsOf(drawPlant(random))),
      () => ({ G: this.matrix(p, m, this.entries) }),
      () => ({ G: this.matrix(p, m, FRACTIONS) }),
      model,
      () => ({ ...model(), D: constant(p, m) }),
      () => ({ ...model(), E: constant(n, n) }),
      () => ({ Nr: this.matrix(p, m, POLYNOMIALS), Dr: this.matrix(m, m, POLYNOMIALS) }),
      () => ({ Nl: this.matrix(p, m, POLYNOMIALS), Dl: this.matrix(p, p, POLYNOMIALS) }),
    ];
    return pick(random, draws)();
  }

  private size(): number {
    return pick(this.random, this.sizes);
  }

  private matrix(rows: number, columns: number, entries: readonly string[]): string[][] {
    return tabulate(rows, () => tabulate(columns, () => pick(this.random, entries)));
  }
}
