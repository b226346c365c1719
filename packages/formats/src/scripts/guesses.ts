import { isProse, isWord } from '../text/prose.js';
import type { Binding } from '../workspace/workspace.js';

const SYSTEM = /^(?:\w+\.)*(?:tf|zpk|d?ss|TransferFunction|StateSpace|ZerosPolesGain)\s*\(/;
const MATRIX = /^(?:\w+\.)*(?:Matrix|matrix|array)\s*\(|^[[{]\s*[[{]|^\[[^\]]*[;\n]/;
const ARITHMETIC = /^(?:\w+\.)*(?:exp|sqrt|inv|diag|blkdiag|eye|ones|transpose|conv|Rational)\s*\(/;
const OTHER_CALL = /^[\p{L}_][\p{L}\d_.]{2,}\s*[([]/u;
const COMMAND = /^(?:syms|import|from|clear|close|hold|grid|pkg|format|local|cd|ls|os\.|!)/;

/** What a right side that cannot be read was meant to be, judged by its text. */
export function roleOf(
  text: string,
  isSystem: (name: string) => boolean = () => false,
): Binding['role'] {
  if (SYSTEM.test(text)) return 'system';
  if (isCallOfUnknown(text)) return undefined;
  const names = text.match(/(?<![\p{L}_.])[\p{L}_][\p{L}\d_]*/gu) ?? [];
  const isFunction = names.some((name) => /^(?:s|z|tf)$/.test(name) || isSystem(name));
  return isFunction ? 'system' : MATRIX.test(text) ? 'matrix' : undefined;
}

/** Whether a statement without `=` is a matrix or an expression, rather than a command or a title. */
export function isBareValue(text: string): boolean {
  return !(
    isCallOfUnknown(text) ||
    isWord(text) ||
    COMMAND.test(text) ||
    isProse(text.slice(0, 500))
  );
}

/** Whether a bare value is written as a matrix. */
export function isMatrixLiteral(text: string): boolean {
  return /^[[{]/.test(text) || MATRIX.test(text);
}

function isCallOfUnknown(text: string): boolean {
  return OTHER_CALL.test(text) && ![SYSTEM, MATRIX, ARITHMETIC].some((known) => known.test(text));
}
