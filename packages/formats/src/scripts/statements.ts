import type { Code } from '../text/comments.js';

/** A stretch of a script that ends outside all brackets. */
export interface Statement {
  readonly start: number;
  readonly end: number;
  /** The offsets of its `=` signs outside brackets. */
  readonly equals: readonly number[];
  /** Whether only the end of its line ends it. */
  readonly isOpen: boolean;
  /** The indentation of its line. */
  readonly indent: number;
}

const NAMES_BEFORE_EQUALS =
  /(?:[\p{L}_][\p{L}\d_]{0,60} *, *){1,60}[\p{L}_][\p{L}\d_]{0,60} *=(?!=)/uy;
const COMMAND = /(?:clear|clc|clf|close|figure|grid|hold|tic|toc|end\w*|else|try|catch)\b/y;
const ASSIGNMENT = /\s*[\p{L}_][\p{L}\d_]*(?:\([\p{L}\d, ]*\))? *:?=/uy;

/** Splits code at line ends, commas, semicolons and Maple's colons. */
export function splitStatements({ outline, isPython }: Code): Statement[] {
  const closings = matchBrackets(outline);
  const sees = (pattern: RegExp, at: number): boolean => {
    pattern.lastIndex = at;
    return pattern.test(outline);
  };
  const statements: Statement[] = [];
  let indent = 0;
  for (let start = 0, lineStart = 0; start < outline.length; start++) {
    if (outline[start] === '\n') lineStart = start + 1;
    if (/[\s,;]/.test(outline[start])) continue;
    if (lineStart >= 0) indent = start - lineStart;

    const keepsCommas = isPython || (sees(NAMES_BEFORE_EQUALS, start) && !sees(COMMAND, start));
    const equals: number[] = [];
    let [end, last] = [start, start];
    for (; end < outline.length; end++) {
      const character = outline[end];
      if (character === ';') break;
      if (character === '\n' && !(equals.length > 0 && isUnfinished(outline, last))) break;
      if (character === ',' && !keepsCommas && !isDecimalComma(outline, end)) break;
      if (character === ':' && !isPython && outline[end + 1] !== '=') {
        const isMaple = equals.length > 0 && outline[equals[0] - 1] === ':';
        if (isMaple || sees(ASSIGNMENT, end + 1)) break;
        if (equals.length > 0 && sees(/[ \t]*$/my, end + 1)) break;
      }
      if (character === '=' && isAssignmentSign(outline, end)) equals.push(end);
      if ('([{'.includes(character)) end = closings.get(end) ?? end;
      if (character > ' ') last = end;
    }
    statements.push({
      start,
      end: last + 1,
      equals,
      isOpen: (outline[end] ?? '\n') === '\n',
      indent,
    });
    lineStart = outline[end] === '\n' ? end + 1 : -1;
    start = end;
  }
  return statements;
}

/** For each opening bracket, where it closes. One that never does, as in a title, is left out. */
function matchBrackets(outline: string): Map<number, number> {
  const closings = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: bracket, index } of outline.matchAll(/[()[\]{}]/g)) {
    if ('([{'.includes(bracket)) open.push(index);
    else if (open.length > 0) closings.set(open.pop() as number, index);
  }
  return closings;
}

function isAssignmentSign(outline: string, at: number): boolean {
  return outline[at + 1] !== '=' && !'=<>~!'.includes(outline[at - 1] ?? '=');
}

/** `k = 2,5` is no assignment of 2 and then a 5. */
function isDecimalComma(outline: string, at: number): boolean {
  return /^\d,\d$/.test(outline.slice(at - 1, at + 2));
}

/** Whether a line ends in an operator, which `k++` and a rule of dashes do not. */
function isUnfinished(outline: string, last: number): boolean {
  return '+-−*/^='.includes(outline[last]) && outline[last - 1] !== outline[last];
}
