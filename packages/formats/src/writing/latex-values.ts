import {
  DenseMatrix,
  isGreekName,
  parseExpression,
  Polynomial,
  RationalFunction,
  requireNoMisspeltOptions,
  roundNumbers,
  type Expression,
  type SystemLike,
} from '@polymat/poly-core';
import type { MatrixItem } from './items.js';
import { printSystem, type PrintedSystem } from './printed-system.js';

export interface LatexOptions {
  /** The name of the indeterminate; by default `s`, or `z` for a discrete matrix or system. */
  readonly variable?: string;
  /** Long numbers are rounded to this many significant digits. By default none is. */
  readonly digits?: number;
}

/** amsmath's `bmatrix` takes no more columns than this. */
const WIDEST_BMATRIX = 10;

/**
 * A polynomial, a rational function, a matrix or the transfer matrix of a system in LaTeX, without
 * delimiters, and whether it was rounded. A system with one input and one output has no brackets.
 */
export function toLatex<T>(
  value: Polynomial<T> | RationalFunction<T> | SystemLike<T>,
  options: LatexOptions = {},
): { latex: string; isRounded: boolean } {
  requireNoMisspeltOptions('toLatex', options, ['variable', 'digits']);
  const { variable, digits } = options;
  const isScalar = value instanceof Polynomial || value instanceof RationalFunction;
  const printed: PrintedSystem = isScalar
    ? { kind: 'matrix', field: value.field, rows: [[value.toString(variable ?? 's')]], columns: 1 }
    : printSystem(value, variable);
  const writer = new LatexWriter(printed.field.characteristic === 0n ? digits : undefined);
  const entries = printed.rows.flat();
  const hasBrackets = value instanceof DenseMatrix || entries.length !== 1;
  const latex = hasBrackets ? writer.matrix(printed) : writer.scalar(entries[0]);
  return { latex, isRounded: writer.isRounded };
}

/** Typesets printed values, and notes whether it has rounded any. */
export class LatexWriter {
  isRounded = false;

  constructor(private readonly digits?: number) {}

  readonly scalar = (printed: string): string => {
    const shortened = this.digits === undefined ? undefined : roundNumbers(printed, this.digits);
    this.isRounded ||= shortened?.isRounded ?? false;
    return typesetPrinted(shortened?.text ?? printed);
  };

  readonly matrix = ({ rows, columns }: MatrixItem): string => {
    if (rows.length === 0 || columns === 0)
      return `\\operatorname{zeros}(${rows.length}, ${columns})`;
    const lines = rows.map((row) => row.map(this.scalar).join(' & '));
    const body = rows.length === 1 ? ` ${lines[0]} ` : `\n  ${lines.join(' \\\\\n  ')}\n`;
    if (columns <= WIDEST_BMATRIX) return `\\begin{bmatrix}${body}\\end{bmatrix}`;
    return `\\left[\\begin{array}{${'c'.repeat(columns)}}${body}\\end{array}\\right]`;
  };
}

/** A printed value in LaTeX. It may be factored or rounded. */
export function typesetPrinted(printed: string): string {
  return typeset(parseExpression(printed));
}

/** A name in LaTeX. `T1` is T with the subscript 1, and `tau_d` is τ with the subscript d. */
export function latexName(name: string): string {
  const parts = /^([A-Za-z]+)(?:(\d+)|_([A-Za-z]\w*))?$/.exec(name) ?? [];
  const [, stem = '', subscript = parts[3]] = parts;
  const isSymbol = stem.length === 1 || (isGreekName(stem) && hasCommand(stem));
  if (/^[ND][rl]$/.test(name)) return `${name[0]}_{${name[1]}}`;
  if (!isSymbol || subscript?.includes('_') || /^[ND]_[rl]$/.test(name))
    return `\\mathit{${name.replaceAll('_', '\\_')}}`;
  const letter = stem.length === 1 ? stem : `\\${stem}`;
  return subscript === undefined ? letter : `${letter}_{${subscript}}`;
}

/** LaTeX has no command for a Greek letter that looks like a Latin one. */
function hasCommand(greek: string): boolean {
  return /^(?!omicron)[a-z]|^(?:Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega)$/.test(
    greek,
  );
}

function typeset(node: Expression): string {
  switch (node.kind) {
    case 'number':
      return String(node.decimal).replace(/e\+?(.*)/, ' \\times 10^{$1}');
    case 'name':
      return latexName(node.name);
    case 'negation':
      return `-${factor(node.operand)}`;
    case 'sum':
      return node.terms.map(typeset).join(' + ').replaceAll('+ -', '- ');
    case 'power':
      return `${isLetter(node.base) ? typeset(node.base) : bracketed(node.base)}^{${typeset(node.exponent)}}`;
    case 'product':
      return product(node.factors);
    case 'call':
      if (node.name === 'conj') return `\\overline{${typeset(node.operands[0])}}`;
      if (node.name === 'exp') return `e^{${typeset(node.operands[0])}}`;
      // The other call in a printed value is an imaginary number such as 2i.
      return `${typeset(node.operands[1])} i`;
    default:
      throw new Error(`A printed value has no ${node.kind}.`);
  }
}

function isLetter(node: Expression): boolean {
  return node.kind === 'name' || (node.kind === 'call' && node.name === 'conj');
}

function factor(node: Expression): string {
  return node.kind === 'sum' ? bracketed(node) : typeset(node);
}

function bracketed(node: Expression): string {
  return `\\left(${typeset(node)}\\right)`;
}

/** A divisor takes all before it as its numerator, so `3/2*s` is a fraction times s. */
function product(factors: readonly Expression[]): string {
  const slash = factors.findLastIndex((node) => node.kind === 'reciprocal');
  const divisor = factors[slash];
  const rest = factors.slice(slash + 1).map(factor);
  if (divisor?.kind !== 'reciprocal') return rest.join(' ');
  const isSum = slash === 1 && factors[0].kind === 'sum';
  const above = slash === 1 ? typeset(factors[0]) : product(factors.slice(0, slash));
  const sign = !isSum && above.startsWith('-') ? '-' : '';
  return [`${sign}\\frac{${above.slice(sign.length)}}{${typeset(divisor.operand)}}`, ...rest].join(
    ' ',
  );
}
