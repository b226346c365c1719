import {
  asMatrix,
  ParsedValue,
  tabulate,
  type Expander,
  type Expression,
  type InputKind,
} from '@polymat/poly-core';
import { denominatorsFor, vectorOf, vectorsOf, type VectorGrid } from './coefficients.js';
import { algebraic, readableValue, type Binding, type Value } from './workspace.js';

/** Turns the values of a file into those of a request, and keeps the expressions that it hands on. */
export class RequestValues {
  readonly expressions: Expression[] = [];

  constructor(private readonly expander: Expander) {}

  parsed(expression: Expression): ParsedValue {
    this.expressions.push(expression);
    return new ParsedValue(expression);
  }

  matrix(binding: Binding): ParsedValue {
    return this.parsed(algebraic(binding.value(), this.expander, binding.period));
  }

  /** The matrices of a model, or else `G`. */
  system(binding: Binding): Record<string, ParsedValue> {
    const value = binding.value();
    if (value.kind !== 'model') return { G: this.matrix(binding) };
    const parts = Object.entries(value.parts).map(([name, part]) => [name, this.parsed(part)]);
    return Object.fromEntries(parts);
  }

  ofKind(kind: InputKind, binding: Binding): unknown {
    const { expander } = this;
    if (kind === 'choice' || kind === 'flag') return wordOf(binding, kind === 'flag');
    const value = binding.value();
    if (value.kind === 'text') return value.text;
    switch (kind) {
      case 'integer':
      case 'number':
        return expander.number(algebraic(value, expander), binding.name);
      case 'integers':
      case 'numbers':
      case 'json':
        return this.plain(value, binding.name, kind !== 'json');
      case 'matrices':
        return this.itemsOf(value).map((item) => this.parsed(algebraic(item, expander)));
      default:
        return this.matrix(binding);
    }
  }

  /** `num` and `den` as matrices of lists. */
  coefficients(num: Binding, den: Binding): Record<'num' | 'den', unknown> {
    const above = vectorsOf(num.value(), this.expander);
    const below = denominatorsFor(above, vectorsOf(den.value(), this.expander));
    const lists = ({ rows, columns, entries }: VectorGrid): unknown =>
      tabulate(rows, (i) =>
        tabulate(columns, (j) => entries[i * columns + j].map((entry) => this.parsed(entry))),
      );
    return { num: lists(above), den: lists(below) };
  }

  private itemsOf(value: Value): readonly Value[] {
    if (value.kind === 'list') return value.items;
    return value.kind === 'cells' ? value.rows.flat() : vectorOf(value, this.expander);
  }

  /** Lists and cells become arrays, and so do vectors and the rows of a matrix. */
  private plain(value: Value, name: string, isList = false): unknown {
    if (value.kind === 'text') return value.text;
    if (value.kind === 'list' || value.kind === 'cells') {
      const items = this.itemsOf(value);
      this.expander.algebra.reserve(1, items.length);
      return items.map((item) => this.plain(item, name));
    }
    const expression = algebraic(value, this.expander);
    const { rows, columns, entries } = asMatrix(expression);
    this.expander.algebra.reserve(rows, columns);
    const numbers = entries.map((entry) => this.expander.number(entry, name));
    if (expression.kind !== 'matrix' && !isList) return numbers[0];
    if (Math.min(rows, columns) <= 1) return numbers;
    return tabulate(rows, (i) => numbers.slice(i * columns, (i + 1) * columns));
  }
}

/** The value of an option, in quotes or not. */
export function wordOf(binding: Binding, isFlag = false): string | undefined {
  const value = readableValue(binding);
  if (value?.kind === 'text') return value.text;
  if (isFlag && value?.kind === 'number') return String(value.decimal !== 0);
  if (binding.word === undefined) binding.value();
  return isFlag ? binding.word?.toLowerCase() : binding.word;
}
