import type { SourceText } from '@polymat/poly-core';

/** A text without its comments. Every offset is still that of the original. */
export interface Code {
  readonly source: SourceText;
  /** The same, with the inside of each string blanked too. */
  readonly outline: string;
  readonly isPython: boolean;
}

const BLOCKS = [
  ['%{', '%}'],
  ['#{', '#}'],
  ['(*', '*)'],
  ['/*', '*/'],
] as const;

const MARK = /[%#]\{?|[(/]\*|\/\/|"""|'''|["'`]|\.\.\.|\\\n/g;
/** Mathematica's `G // Inverse` looks like a comment, but changes `G`. */
const POSTFIX_FUNCTION =
  /\/\/ *(?:Inverse|Transpose|ConjugateTranspose|Det|Reverse) *(?:;|\/\/|$)/my;

/** Blanks the comments of every language, and joins the lines that are continued. */
export function removeComments(source: SourceText, isPython: boolean): Code {
  const { text } = source;
  const scanner = new CommentScanner(source, isPython);
  const [code, outline]: string[][] = [[], []];
  const marks = new RegExp(MARK);
  let copied = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const span = scanner.spanAt(mark[0], mark.index);
    if (!span) continue;
    const start = Math.max(span.start ?? mark.index, copied);
    const [before, inside] = [text.slice(copied, start), text.slice(start, span.end)];
    const blank = span.joins ? ' '.repeat(inside.length) : inside.replace(/[^\n]+/g, spaces);
    code.push(before, span.isString ? inside : blank);
    outline.push(before, span.isString ? `"${blank.slice(2)}"` : blank);
    marks.lastIndex = copied = span.end;
  }
  const rest = text.slice(copied);
  return {
    source: source.withText(code.join('') + rest),
    outline: outline.join('') + rest,
    isPython,
  };
}

function spaces(text: string): string {
  return ' '.repeat(text.length);
}

interface Span {
  readonly start?: number;
  readonly end: number;
  readonly isString?: boolean;
  /** Whether its line end goes too. */
  readonly joins?: boolean;
}

class CommentScanner {
  private readonly text: string;
  private readonly lastClosings: readonly number[];

  constructor(
    private readonly source: SourceText,
    private readonly isPython: boolean,
  ) {
    this.text = source.text;
    this.lastClosings = BLOCKS.map(([, closing]) => this.text.lastIndexOf(closing));
  }

  spanAt(mark: string, at: number): Span | undefined {
    const { text, isPython } = this;
    switch (mark) {
      case '"""':
      case "'''":
        return mark === '"""' || isPython ? this.docstring(mark, at) : this.string("'", at);
      case '"':
      case "'":
        return this.string(mark, at);
      case '`':
        return this.context(at);
      case '\\\n':
        return text[at - 1] === '\\' ? undefined : { end: at + 2, joins: true };
      case '...': {
        const isProse = /\p{L}{4}$/u.test(text.slice(Math.max(at - 4, 0), at));
        if (isPython || isProse) return undefined;
        return { end: Math.min(this.lineEnd(at) + 1, text.length), joins: true };
      }
      case '%':
      case '//': {
        const isOperator = isPython && !this.startsLine(at);
        const isCode = isOperator || text[at - 1] === '\\' || this.sees(POSTFIX_FUNCTION, at);
        return isCode ? undefined : { end: this.lineEnd(at) };
      }
      case '#':
        return { end: this.lineEnd(at) };
      default:
        return this.block(mark, at);
    }
  }

  /** Blocks nest. A mark that is never closed starts a line comment at most. */
  private block(mark: string, at: number): Span | undefined {
    const kind = BLOCKS.findIndex(([opening]) => opening === mark);
    const asLine = mark.endsWith('{') ? { end: this.lineEnd(at) } : undefined;
    if (this.isPython) return asLine;
    if (this.lastClosings[kind] < at + 2) {
      if (asLine && !(this.startsLine(at) && this.sees(/..[ \t]*$/my, at))) return asLine;
      throw this.source.errorAt(at, 'This comment is never closed.');
    }
    const closing = BLOCKS[kind][1];
    let [depth, end] = [1, at + 2];
    for (; depth > 0 && end < this.text.length; end++) {
      if (this.text.startsWith(closing, end)) depth--;
      else if (this.text.startsWith(mark, end)) depth++;
      else continue;
      end++;
    }
    if (depth > 0) throw this.source.errorAt(at, 'This comment is never closed.');
    return { end };
  }

  private docstring(quotes: string, at: number): Span {
    const closing = this.text.indexOf(quotes, at + 3);
    if (closing < 0) throw this.source.errorAt(at, 'This comment is never closed.');
    return { end: closing + 3 };
  }

  /** A `'` right after a value transposes it, or is an apostrophe. */
  private string(quote: string, at: number): Span | undefined {
    const { text, isPython } = this;
    if (quote === "'" && !isPython && /[\p{L}\d_)\]}'.]/u.test(text[at - 1] ?? ''))
      return undefined;
    for (let end = at + 1; end < text.length && text[end] !== '\n'; end++) {
      if (text[end] === '\\' && (isPython || quote === '"')) end++;
      else if (text[end] !== quote) continue;
      else if (text[end + 1] === quote) end++;
      else return { end: end + 1, isString: true };
    }
    return undefined;
  }

  /** The context of a name in Mathematica, as in ``polymat`C``. */
  private context(at: number): Span | undefined {
    const name = /(?:polymat|Global)$/.exec(this.text.slice(Math.max(at - 7, 0), at));
    return name ? { start: at - name[0].length, end: at + 1 } : undefined;
  }

  private sees(pattern: RegExp, at: number): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  private startsLine(at: number): boolean {
    let start = at;
    while (this.text[start - 1] === ' ' || this.text[start - 1] === '\t') start--;
    return start === 0 || this.text[start - 1] === '\n';
  }

  private lineEnd(at: number): number {
    const end = this.text.indexOf('\n', at);
    return end < 0 ? this.text.length : end;
  }
}
