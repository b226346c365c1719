import { Matrix } from '../../algebra/matrices/matrix.js';
import { completeModel, type Model } from '../../algebra/state-space/model.js';
import { PolymatError } from '../../base/runtime/error.js';
import {
  fromCoefficientLists,
  type CoefficientLists,
} from '../../systems/forms/coefficient-lists.js';
import type { System } from '../../systems/forms/system.js';
import { evaluateConstant, type Scope } from '../evaluation/evaluate.js';
import {
  valueOf,
  type Evaluation,
  type InputType,
  type Request,
  type Scanner,
} from './input-type.js';
import { scanConstantMatrix, scanPolynomialMatrix, scanRationalMatrix } from './matrix-inputs.js';
import { namedInput, optionalInput } from './named-input.js';
import { readList } from './settings.js';

/** One of the five ways in which named values give a system. */
export interface Form {
  /** The names that the form cannot do without. */
  readonly names: readonly string[];
  scan(request: Request, scanner: Scanner): Evaluation<System<unknown>>;
}

/** The names of the matrices of all forms. */
export const FORM_NAMES = ['G', 'A', 'B', 'C', 'D', 'E', 'Nr', 'Dr', 'Dl', 'Nl', 'num', 'den'];

const CONSTANT = /* @__PURE__ */ namedInput('matrix', 'a constant matrix', scanConstantMatrix);

const POLYNOMIAL = /* @__PURE__ */ namedInput('matrix', 'a polynomial matrix', (source, scanner) =>
  scanPolynomialMatrix(source, scanner, 'system'),
);

const RATIONAL = /* @__PURE__ */ namedInput('matrix', 'a transfer matrix', (source, scanner) =>
  scanRationalMatrix(source, scanner, 'system'),
);

const COEFFICIENTS = /* @__PURE__ */ namedInput(
  'json',
  'lists of coefficients',
  scanCoefficientLists,
);

/** In the order in which they are read. */
const FORMS: readonly Form[] = [
  { names: ['A', 'B', 'C'], scan: scanStateSpace },
  { names: ['G'], scan: (request, scanner) => RATIONAL.scan(request, 'G', scanner) },
  /* @__PURE__ */ pairForm(['Nr', 'Dr'], POLYNOMIAL, (Nr, Dr) => ({ Nr, Dr })),
  /* @__PURE__ */ pairForm(['Dl', 'Nl'], POLYNOMIAL, (Dl, Nl) => ({ Dl, Nl })),
  /* @__PURE__ */ pairForm(['num', 'den'], COEFFICIENTS, (num, den, { field }) =>
    fromCoefficientLists(field, num, den),
  ),
];

/** The forms that the request gives in full. It is refused if there is none. */
export function formsOf(request: Request): Form[] {
  const has = (name: string): boolean => valueOf(request, name) !== undefined;
  const complete = FORMS.filter((form) => form.names.every(has));
  if (complete.length > 0) return complete;
  const begun = FORMS.find((form) => form.names.some(has));
  const lacking = begun?.names.filter((name) => !has(name)).join(' and ') ?? 'a system';
  const choices = FORMS.map((form) => form.names.join(', ')).join('; or ');
  throw new PolymatError(
    'bad-input',
    `The request lacks ${lacking}. A system is given as ${choices}.`,
  );
}

function pairForm<Part>(
  names: readonly [string, string],
  type: InputType<Part>,
  combine: (first: Part, second: Part, scope: Scope<unknown>) => System<unknown>,
): Form {
  return {
    names,
    scan(request, scanner) {
      const [first, second] = names.map((name) => type.scan(request, name, scanner));
      return (scope) => combine(first(scope), second(scope), scope);
    },
  };
}

function scanStateSpace(request: Request, scanner: Scanner): Evaluation<Model<unknown>> {
  const needed = ['A', 'B', 'C'].map((name) => CONSTANT.scan(request, name, scanner));
  const further = ['D', 'E'].map((name) => optionalInput(CONSTANT).scan(request, name, scanner));
  return (scope) => {
    const [A, B, C] = needed.map((evaluate) => evaluate(scope));
    const [D, E] = further.map((evaluate) => evaluate(scope));
    if (A.rows > 0) {
      const isScalarZero = D?.entries.length === 1 && D.isZero();
      return completeModel({ A, B, C, D: isScalarZero ? undefined : D, E });
    }
    if (!D) throw new PolymatError('bad-input', 'A system with no states needs its D.');
    // An empty matrix is written without its other dimension.
    const sized = (M: Matrix<unknown>, rows: number, columns: number): Matrix<unknown> =>
      M.entries.length === 0 ? Matrix.zeros(scope.field, rows, columns) : M;
    return completeModel({ A, B: sized(B, 0, D.columns), C: sized(C, D.rows, 0), D, E });
  };
}

/** A matrix of lists, or the one list of a system with a single input and output. */
function scanCoefficientLists(
  source: unknown,
  scanner: Scanner,
): Evaluation<CoefficientLists<unknown>> {
  const isMatrixOfLists = Array.isArray(source) && Array.isArray(source[0]?.[0]);
  const rows = isMatrixOfLists ? source.map(readList) : [[source]];
  const lists = rows.map((row) => row.map((list) => scanner.grid(list, 'constant')));
  if (lists.flat().some((list) => list.rows > 1 && list.columns > 1)) {
    throw new PolymatError('bad-input', 'Each entry needs its own list of coefficients.');
  }
  return (scope) =>
    lists.map((row) =>
      row.map((list) => list.entries.map((entry) => evaluateConstant(entry, scope))),
    );
}
