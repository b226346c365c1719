import {
  childrenOf,
  Expander,
  parseExpression,
  PolymatError,
  share,
  spellName,
  type Context,
  type ExpandOptions,
  type Expression,
} from '@polymat/poly-core';
import type { Code } from '../text/comments.js';
import {
  algebraic,
  readableValue,
  settled,
  type Binding,
  type Value,
} from '../workspace/workspace.js';
import { constructArray, isArrayConstructor } from './arrays.js';
import { EntryTable } from './entry-table.js';
import { constructSystem, isSystemConstructor, readPeriod, type TimedValue } from './systems.js';

type Node<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

/** A binding of a script, which later lines may change in part. */
export interface ScriptBinding extends Binding {
  readonly uses: Binding[];
  readonly table?: EntryTable;
  /** What `name.field = …` has set. */
  readonly fields?: Map<string, ScriptBinding>;
}

/** What the evaluation of one statement has met. */
export interface Trace {
  readonly uses: Set<Binding>;
  /** The names that stand for themselves, as the `s` of `G(s) = …` does. */
  readonly free: readonly string[];
  readonly isMaple: boolean;
  period?: number;
  hasConstructor?: boolean;
}

/** The deepest lists are those of `num`: rows, entries, coefficients. */
const DEEPEST_LIST = 4;

/** Gives the right side of an assignment its value, from the bindings so far. */
export class Evaluator {
  readonly expander: Expander;
  readonly symbols = new Set<string>();
  private trace: Trace = { uses: new Set(), free: [], isMaple: false };

  constructor(
    private readonly code: Code,
    private readonly bindings: ReadonlyMap<string, ScriptBinding>,
    delayRule: ExpandOptions,
    private readonly context: Context,
  ) {
    const resolve = (node: Node<'name' | 'call'>): Expression | undefined => {
      const value = this.resolve(node);
      return value && algebraic(value, this.expander, this.trace.period);
    };
    this.expander = new Expander(code.source, { ...delayRule, resolve }, context);
  }

  evaluate(start: number, end: number, trace: Trace): Value {
    const { source, isPython } = this.code;
    this.trace = trace;
    const isFactor = (name: string): boolean | undefined => this.isFactor(name);
    try {
      const syntax = parseExpression(
        source,
        { start, end, lists: isPython, isFactor },
        this.context,
      );
      if (isPython) this.requireNoListArithmetic(syntax);
      return this.valueOf(syntax);
    } catch (error) {
      throw source.placed(start, error);
    }
  }

  /** Positions from 0. Only Python's square brackets count so themselves. */
  indices(values: readonly Value[], isSquare: boolean): number[] {
    const origin = isSquare && !this.trace.isMaple ? 0 : 1;
    return values.map(
      (value) => this.expander.integer(algebraic(value, this.expander), 'An index') - origin,
    );
  }

  /** Notes that the statement depends on a binding, and shares its time. */
  use(binding: Binding): void {
    this.trace.uses.add(binding);
    this.addPeriod(binding.period);
  }

  private lookUp(name: string): ScriptBinding | undefined {
    return this.trace.free.includes(name) ? undefined : this.bindings.get(name);
  }

  private isFactor(name: string): boolean | undefined {
    const binding = this.lookUp(name);
    if (!binding) return this.symbols.has(name) || undefined;
    if (binding.table || binding.argument !== undefined) return false;
    return !['matrix', 'list', 'cells', undefined].includes(readableValue(binding)?.kind);
  }

  private valueOf(node: Expression): Value {
    try {
      if (node.kind === 'number' || node.kind === 'text') return node;
      if (node.kind === 'list')
        return { ...node, items: node.items.map((item) => this.item(item)) };
      if (node.kind === 'cells') {
        return { ...node, rows: node.rows.map((row) => row.map((item) => this.item(item))) };
      }
      if (node.kind === 'blocks' && isListOfTexts(node.rows.flat()))
        return { ...node, kind: 'cells' };
      const known = node.kind === 'name' || node.kind === 'call' ? this.resolve(node) : undefined;
      return known ?? settled(this.expander.expand(node));
    } catch (error) {
      throw node.at === undefined ? error : this.code.source.placed(node.at, error);
    }
  }

  private item(node: Expression): Expression {
    const value = this.valueOf(node);
    if (value.kind === 'model') return algebraic(value, this.expander, this.trace.period);
    if (value.kind !== 'list' && value.kind !== 'cells') return value;
    if (heightOf(value) >= DEEPEST_LIST)
      throw new PolymatError('parse', 'These lists are nested too deeply.');
    return value;
  }

  private resolve(node: Node<'name' | 'call'>): Value | undefined {
    if (node.kind === 'name') return this.named(node.name);
    const name = node.name.replace('[]', '');
    const binding = this.lookUp(name);
    if (binding) return this.applied(binding, node);

    const word = name.slice(name.lastIndexOf('.') + 1);
    if (/^(?:symbols|Symbol|var|sym)$/.test(word)) return this.declared(node.operands);
    if (isSystemConstructor(word)) return this.system(word, node.operands);
    if (isArrayConstructor(word)) {
      const operands = node.operands.filter((operand) => !isHarmlessType(operand));
      return constructArray(
        word,
        operands.map((item) => this.valueOf(item)),
        this.trace.isMaple,
        this.expander,
      );
    }
    const owner = this.lookUp(name.slice(0, Math.max(name.lastIndexOf('.'), 0)));
    if (!owner) return undefined;
    const method: Expression = {
      ...node,
      name: word,
      operands: [{ kind: 'name', name: owner.name }, ...node.operands],
    };
    if (word === 'inv' || word === 'transpose') return settled(this.expander.expand(method));
    throw new PolymatError('parse', `${word} is not a method that polymat reads.`);
  }

  private named(name: string): Value | undefined {
    const binding = this.lookUp(name);
    if (binding) return this.read(binding);
    const dot = name.indexOf('.');
    if (dot < 0) return undefined;
    const variable = /(?:tf|TransferFunction)\.([sz])$/.exec(name)?.[1];
    if (variable) return this.system('tf', [{ kind: 'text', text: variable }]);

    const owner = this.lookUp(name.slice(0, dot));
    const field = name.slice(dot + 1);
    const member = owner?.fields?.get(field);
    if (member) return this.read(member);
    const value = owner && this.read(owner);
    return value?.kind === 'model' ? new Map(Object.entries(value.parts)).get(field) : undefined;
  }

  private read(binding: Binding): Value {
    this.use(binding);
    return binding.value();
  }

  /** `G(s)` is G itself, and `A(1, 2)` is an entry. */
  private applied(binding: ScriptBinding, { name, operands }: Node<'call'>): Value {
    const [first] = operands;
    if (operands.length === 1 && first.kind === 'name' && first.name === binding.argument) {
      const argument = this.valueOf(first);
      const isItself =
        argument.kind === 'shared' &&
        argument.value.kind === 'name' &&
        argument.value.name === first.name;
      if (isItself) return this.read(binding);
    }
    this.use(binding);
    const whole = binding.table
      ? undefined
      : algebraic(binding.value(), this.expander, binding.period);
    if (
      binding.argument !== undefined ||
      (whole && whole.kind !== 'matrix' && operands.length === 1)
    ) {
      const message = `This could be a product, or a value of ${binding.name}. For a product, write ${binding.name}*(…).`;
      throw new PolymatError('parse', message);
    }
    const indices = this.indices(
      operands.map((operand) => this.valueOf(operand)),
      name.endsWith('[]'),
    );
    return settled((binding.table ?? new EntryTable(whole, this.expander)).get(indices));
  }

  private declared(operands: readonly Expression[]): Value | undefined {
    const [first, ...others] = operands;
    if (first?.kind !== 'text' || others.some((other) => other.kind !== 'keyword'))
      return undefined;
    const names = first.text
      .split(/[\s,]+/)
      .filter(Boolean)
      .map((name) => spellName(name.replace(/^\\/, '')));
    if (!names.every((name) => /^\p{L}[\p{L}\d_]*$/u.test(name) && !/^(?:[ij]|pi)$/.test(name))) {
      throw new PolymatError(
        'parse',
        `'${first.text}' cannot name the indeterminate or parameters.`,
      );
    }
    for (const name of names) this.symbols.add(name);
    const items = names.map((name) => settled({ kind: 'name', name }));
    return items.length === 1 ? items[0] : { kind: 'list', items };
  }

  private system(name: string, operands: readonly Expression[]): Value {
    const isPeriod = (operand: Expression): operand is Node<'keyword'> =>
      operand.kind === 'keyword' && operand.name === 'dt';
    const keyword = operands.find(isPeriod);
    // A model may well be made from the matrices of one in another time.
    const outer = this.trace.period;
    const values = operands
      .filter((operand) => !isPeriod(operand))
      .map((operand) => this.valueOf(operand));
    const period = keyword && readPeriod(this.valueOf(keyword.value), this.expander);
    if (values.length > 1) this.trace.period = outer;
    const system: TimedValue = constructSystem(name, values, period, this.expander);
    this.addPeriod(system.period);
    this.trace.hasConstructor = true;
    return system.value.kind === 'matrix' ? share(system.value) : system.value;
  }

  private addPeriod(period: number | undefined): void {
    const known = this.trace.period;
    if (period === undefined || period === known || (period === -1 && known)) return;
    if (known !== undefined && !(known === -1 && period > 0)) {
      throw new PolymatError(
        'bad-input',
        'Systems with different sample times cannot be combined.',
      );
    }
    this.trace.period = period;
  }

  /** In Python, `+` joins lists and `*` repeats them. */
  private requireNoListArithmetic(node: Expression): void {
    const children = childrenOf(node);
    const isList = (child: Expression): boolean =>
      child.kind === 'list' ||
      (child.kind === 'name' && readableValue(this.lookUp(child.name))?.kind === 'list');
    if ((node.kind === 'sum' || node.kind === 'product') && children.some(isList)) {
      const message =
        'Python joins and repeats lists, where arithmetic could be meant. Use np.array.';
      throw this.code.source.errorAt(node.at ?? 0, message);
    }
    for (const child of children) if (child.kind !== 'number') this.requireNoListArithmetic(child);
  }
}

const heights = new WeakMap<Expression, number>();

/** How deep lists and cells are nested. Lists share their items, so each is measured once. */
function heightOf(value: Expression): number {
  if (value.kind !== 'list' && value.kind !== 'cells') return 0;
  const height =
    heights.get(value) ??
    1 + childrenOf(value).reduce((most, item) => Math.max(most, heightOf(item)), 0);
  heights.set(value, height);
  return height;
}

/** As in `["valve", "pump"]`, which is no matrix. */
function isListOfTexts(items: readonly Expression[]): boolean {
  return items.length > 0 && items.every((item) => item.kind === 'text');
}

function isHarmlessType(operand: Expression): boolean {
  if (operand.kind !== 'keyword' || operand.name !== 'dtype') return false;
  return operand.value.kind === 'name' && /float|double|complex|object/.test(operand.value.name);
}
