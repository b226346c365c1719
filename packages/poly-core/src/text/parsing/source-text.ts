import { PolymatError, type ErrorCode, type SourceLocation } from '../../base/runtime/error.js';

/** How much of a long line is shown on each side of an error. */
const CONTEXT_WIDTH = 60;

/** A text that is being read, which can say where in it something is wrong. */
export class SourceText {
  private lineStarts?: number[];

  constructor(
    /** What the parser sees. */
    readonly text: string,
    /** What the user wrote, if comments were blanked or a notation was translated. */
    private readonly original: string = text,
    private readonly toOriginal: (offset: number) => number = (offset) => offset,
  ) {}

  /** The same source, with a text of equal length in its place. */
  withText(text: string): SourceText {
    return new SourceText(text, this.original, this.toOriginal);
  }

  locate(offset: number): SourceLocation {
    const starts = (this.lineStarts ??= findLineStarts(this.original));
    const position = this.toOriginal(offset);
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= position) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: position - starts[low] + 1 };
  }

  /** An error that gives the line and the column, and shows the line with a caret. */
  errorAt(offset: number, message: string, code: ErrorCode = 'parse'): PolymatError {
    const location = this.locate(offset);
    const position = this.toOriginal(offset);
    const shown = Math.min(location.column - 1, CONTEXT_WIDTH);
    const [excerpt] = this.original.slice(position - shown, position + CONTEXT_WIDTH).split('\n');
    const lines = [
      `${message} (line ${location.line}, column ${location.column})`,
      `  ${excerpt.replace(/\p{Cc}/gu, ' ').trimEnd()}`,
      `  ${' '.repeat(shown)}^`,
    ];
    return new PolymatError(code, lines.join('\n'), location);
  }

  /** A refusal that has no place yet, moved to this one. Anything else stays as it is. */
  placed(offset: number, error: unknown): unknown {
    if (!(error instanceof PolymatError) || error.location) return error;
    return this.errorAt(offset, error.message, error.code);
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
    starts.push(end + 1);
  }
  return starts;
}
