import {
  Expander,
  lazy,
  PolymatError,
  SourceText,
  tabulate,
  type Context,
  type Expression,
} from '@polymat/poly-core';
import { polynomialOf, quotientsOf, vectorsOf } from '../workspace/coefficients.js';
import { indeterminate, type Binding, type Value, type Workspace } from '../workspace/workspace.js';
import { HOW_TO_SAVE, type StoredNumber, type Variable } from './variables.js';

const SYSTEM_CLASS = /^(?:ss|tf|zpk|frd|sparss|pid\w*|id(?:ss|tf|poly)|genss|uss)$/;

/** The variables of a MAT file, as names that count as in a script. */
export function workspaceOf(variables: ReadonlyMap<string, Variable>, context: Context): Workspace {
  const expander = new Expander(new SourceText(''), {}, context);
  const named = variables.get('variable');
  if (named?.kind === 'text' && /^[A-Za-z]\w*$/.test(named.text)) expander.variable ??= named.text;
  const converter = new Converter(variables, expander);
  const bindings = new Map<string, Binding>();
  for (const [name, variable] of variables) {
    const fields = variable.kind === 'struct' ? variable.fields : undefined;
    const isObject = variable.kind === 'object' && SYSTEM_CLASS.test(variable.className);
    bindings.set(name, {
      name,
      role: isObject || (fields && formOf(fields)) ? 'system' : undefined,
      period: fields && periodIn(fields),
      // A file does not tell what an object or a struct was made from.
      uses: [],
      value: lazy(() => converter.value(name, variable)),
      refuse: (message) => new PolymatError('bad-input', message),
    });
  }
  return { bindings, bare: [], symbols: new Set(), expander, warnings: [], isSaved: true };
}

/** The names under which a struct holds a system. */
function formOf(fields: ReadonlyMap<string, Variable>): string[] | undefined {
  const forms = [
    ['A', 'B', 'C'],
    ['a', 'b', 'c'],
    ['num', 'den'],
  ];
  return forms.find((names) => names.every((name) => fields.has(name)));
}

function periodIn(fields: ReadonlyMap<string, Variable>): number | undefined {
  const period = fields.get('Ts') ?? fields.get('dt');
  const isScalar = period?.kind === 'numbers' && period.rows * period.columns * period.pages === 1;
  return isScalar ? Number(period.unpack().re[0]) : undefined;
}

class Converter {
  constructor(
    private readonly variables: ReadonlyMap<string, Variable>,
    private readonly expander: Expander,
  ) {}

  value(name: string, variable: Variable): Value {
    return variable.kind === 'struct'
      ? this.system(name, variable.fields)
      : this.data(name, variable);
  }

  private data(name: string, variable: Variable): Expression {
    if (variable.kind === 'text') return variable;
    if (variable.kind === 'object' || variable.kind === 'struct') {
      const what = variable.kind === 'object' ? `a saved ${variable.className} object` : 'a struct';
      throw new PolymatError(
        'bad-input',
        `${name} is ${what}, which polymat cannot read. ${HOW_TO_SAVE}`,
      );
    }
    const { rows, columns, pages } = variable;
    const { algebra } = this.expander;
    algebra.reserve(rows, columns);
    algebra.reserve(pages, 1);
    if (variable.kind === 'cells') {
      const cell = (i: number, j: number): Expression =>
        this.data(name, variable.cells[j * rows + i]);
      return {
        kind: 'cells',
        rows: tabulate(rows * Math.min(pages, 1), (i) => tabulate(columns, (j) => cell(i, j))),
      };
    }
    for (let page = 1; page < pages; page++) algebra.reserve(rows, columns);
    const { re, im } = variable.unpack();
    const items = tabulate(pages, (page) =>
      algebra.build(rows, columns, (i, j) => {
        const k = (page * columns + j) * rows + i;
        return entryOf(name, re[k], im?.[k] ?? 0);
      }),
    );
    return pages === 1 ? items[0] : { kind: 'list', items };
  }

  private system(name: string, fields: ReadonlyMap<string, Variable>): Value {
    const form = formOf(fields);
    if (!form)
      throw new PolymatError('bad-input', `The struct ${name} holds neither A, B, C nor num, den.`);
    const field = (key: string): Expression | undefined => {
      const variable = fields.get(key);
      const value = variable && this.data(`${name}.${key}`, variable);
      return value?.kind === 'matrix' && value.rows + value.columns === 0 && !form.includes(key)
        ? undefined
        : value;
    };
    const parts = form.map((key) => field(key) as Expression);
    if (form.length === 2) {
      const [num, den] = parts.map((part) => vectorsOf(part, this.expander));
      return quotientsOf(
        num,
        den,
        (vector) => polynomialOf(vector, this.variable(fields)),
        this.expander,
      );
    }
    const [A, B, C] = parts.map(this.expander.expand);
    const [D, E] = (form[0] === 'A' ? ['D', 'E'] : ['d', 'e'])
      .map(field)
      .map((M) => M && this.expander.expand(M));
    return {
      kind: 'model',
      parts: { A, B, C, D: D ?? { kind: 'number', decimal: 0 }, ...(E && { E }) },
    };
  }

  private variable(fields: ReadonlyMap<string, Variable>): Expression {
    return indeterminate(periodIn(fields) ?? periodIn(this.variables) ?? 0, this.expander);
  }
}

function entryOf(name: string, re: StoredNumber, im: StoredNumber): Expression {
  if (!Number.isFinite(Number(re)) || !Number.isFinite(Number(im))) {
    throw new PolymatError('bad-input', `${name} has an entry that is not a finite number.`);
  }
  const real: Expression = { kind: 'number', decimal: re === 0 ? 0 : re };
  if (im === 0) return real;
  const factors: Expression[] = [
    { kind: 'number', decimal: im },
    { kind: 'name', name: 'i' },
  ];
  return { kind: 'shared', value: { kind: 'sum', terms: [real, { kind: 'product', factors }] } };
}
