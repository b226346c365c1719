import { poll, requireWithinLimit, tabulate, type Context } from '@polymat/poly-core';
import { damaged, shapeOf, type Shape, type Variable } from './variables.js';

const KEYWORD = /^[#%] (\w+): *(.*)$/;
const DENSE =
  /^(?:float |u?int\d+ )?(?:complex )?(?:scalar|matrix)$|^bool(?: matrix)?$|^null_matrix$/;

/** Whether a text is what Octave's `save` writes by default. */
export function isOctaveText(text: string): boolean {
  return /^[#%] name: \S+[ \t]*\n[#%] type: /m.test(text.slice(0, 1000));
}

export function readOctaveText(text: string, context: Context): Map<string, Variable> {
  const reader = new OctaveReader(text.split('\n'), context);
  const variables = new Map<string, Variable>();
  while (reader.findName()) {
    poll(context, 'variables', variables.size);
    variables.set(...reader.variable(1));
  }
  return variables;
}

class OctaveReader {
  private line = 0;

  constructor(
    private readonly lines: readonly string[],
    private readonly context: Context,
  ) {}

  findName(): boolean {
    while (this.line < this.lines.length && this.keyword()?.[0] !== 'name') this.line++;
    return this.line < this.lines.length;
  }

  variable(depth: number): [string, Variable] {
    requireWithinLimit('nesting', depth, 'The depth of cells and structs', this.context);
    if (!this.findName()) throw damaged('it ends too early');
    const name = this.take('name');
    return [name, this.contents(this.take('type').replace(/^global /, ''), depth)];
  }

  private contents(type: string, depth: number): Variable {
    const inner = (): [string, Variable] => this.variable(depth + 1);
    if (type.endsWith('string')) return this.text();
    if (type === 'cell') {
      const shape = this.shape();
      return { kind: 'cells', ...shape, cells: tabulate(sizeOf(shape), () => inner()[1]) };
    }
    if (type.endsWith('struct') || type === 'class') {
      const className = type === 'class' ? this.take('classname') : 'array';
      if (this.keyword()?.[0] === 'ndims') this.shape();
      const fields = new Map(tabulate(Number(this.take('length')), inner));
      return type === 'scalar struct' ? { kind: 'struct', fields } : { kind: 'object', className };
    }
    if (type.endsWith('range')) return this.range();
    if (type.startsWith('sparse')) return this.sparse();
    if (type.endsWith('diagonal matrix')) {
      const shape = this.shape();
      const diagonal = this.tokens(Math.min(shape.rows, shape.columns));
      return numbers(shape, (i, j) => (i === j ? diagonal[i] : '0'));
    }
    if (type === 'function handle') this.skipCaptured(inner);
    if (!DENSE.test(type)) return { kind: 'object', className: type };

    const isByRows = this.keyword()?.[0] === 'rows';
    const shape = type.endsWith('matrix') ? this.shape() : shapeOf([1, 1]);
    const tokens = this.tokens(sizeOf(shape));
    return numbers(shape, (i, j) => tokens[isByRows ? i * shape.columns + j : j * shape.rows + i]);
  }

  /** An anonymous function holds copies of the variables that it uses. They are not the file's. */
  private skipCaptured(inner: () => unknown): void {
    while (this.line < this.lines.length && this.keyword()?.[0] !== 'name') {
      if (this.keyword()?.[0] === 'length') tabulate(Number(this.take('length')), inner);
      else this.line++;
    }
  }

  private keyword(): [string, string] | undefined {
    const found = KEYWORD.exec(this.lines[this.line] ?? '');
    return found ? [found[1], found[2].trim()] : undefined;
  }

  private take(wanted: string): string {
    const [key, value = ''] = this.keyword() ?? [];
    if (key !== wanted) throw damaged(`line ${this.line + 1} should give "${wanted}"`);
    this.line++;
    return value;
  }

  private shape(): Shape {
    if (this.keyword()?.[0] !== 'ndims')
      return shapeOf([this.take('rows'), this.take('columns')].map(Number));
    return shapeOf(this.tokens(Number(this.take('ndims'))).map(Number));
  }

  private tokens(count: number): string[] {
    const tokens: string[] = [];
    while (tokens.length < count && this.line < this.lines.length && !this.keyword()) {
      for (const token of this.lines[this.line++].split(/\s+/))
        if (token !== '') tokens.push(token);
    }
    if (tokens.length === count) return tokens;
    throw damaged(`the array that ends in line ${this.line} does not have ${count} entries`);
  }

  private text(): Variable {
    if (this.keyword()?.[0] !== 'elements') return { kind: 'text', text: '' };
    const rows = tabulate(Number(this.take('elements')), () => {
      const length = Number(this.take('length'));
      let text = this.lines[this.line++] ?? '';
      while (text.length < length && this.line < this.lines.length && !this.keyword()) {
        text += `\n${this.lines[this.line++]}`;
      }
      return text;
    });
    return { kind: 'text', text: rows.join('\n') };
  }

  private range(): Variable {
    this.line++;
    const [base, limit, step] = (this.lines[this.line++] ?? '').trim().split(/\s+/).map(Number);
    const count = Math.max(Math.floor(((limit - base) / step) * (1 + 2 * Number.EPSILON)) + 1, 0);
    if (!Number.isFinite(count)) return { kind: 'object', className: 'range' };
    return numbers(shapeOf([1, count]), (_, j) => String(base + j * step));
  }

  private sparse(): Variable {
    const count = Number(this.take('nnz'));
    const shape = this.shape();
    const tokens = this.tokens(3 * count);
    const entries = new Map<string, string>();
    for (let k = 0; k < tokens.length; k += 3) {
      const [i, j] = [Number(tokens[k]), Number(tokens[k + 1])];
      if (!(i >= 1 && i <= shape.rows && j >= 1 && j <= shape.columns))
        throw damaged('an entry lies outside its sparse array');
      entries.set(`${i - 1},${j - 1}`, tokens[k + 2]);
    }
    return numbers(shape, (i, j) => entries.get(`${i},${j}`) ?? '0');
  }
}

function sizeOf({ rows, columns, pages }: Shape): number {
  return rows * columns * pages;
}

/** A complex number is written `(re,im)`. Each part is read as the double that was saved. */
function numbers(shape: Shape, token: (i: number, j: number) => string): Variable {
  const unpack = (): { re: number[]; im?: number[] } => {
    const tokens = tabulate(sizeOf(shape), (k) =>
      token(k % shape.rows, Math.floor(k / shape.rows)),
    );
    if (!tokens.some((text) => text.startsWith('('))) return { re: tokens.map(Number) };
    const pairs = tokens.map((text) => text.replace(/[()]/g, '').split(','));
    return { re: pairs.map(([re]) => Number(re)), im: pairs.map(([, im = 0]) => Number(im)) };
  };
  return { kind: 'numbers', ...shape, unpack };
}
