/**
 * When a statement runs: `always`; an unknown number of times, in a loop or an `if`; or `never`
 * for the script's own names, in the body of a function.
 */
export type Reach = 'always' | 'unknown' | 'never';

interface Block {
  readonly reach: Reach;
  /** In Python, the indentation of its header. Other blocks run until their `end`. */
  readonly indent?: number;
}

const PYTHON_HEADER =
  /^(?:for|while|if|elif|else|try|except|finally|with|def|class|match)\b(?! *=)[^]*:/;
const OPENING =
  /^(?:for|parfor|while|if|switch|try|do|unwind_protect|function)\b(?! *:?=)|:= *proc *\(/;
const CLOSING =
  /^(?:end(?:for|parfor|while|if|switch|function|_try_catch|_unwind_protect)?|until|fi|od)\b(?! *:?=)|\s(?:end(?: +(?:do|if|proc))?|od|fi)$/;
const MATHEMATICA = /^(?:Do|For|While|If|Which|Switch|Table|Module|Block|With|Scan|Map)\[/;

/** Follows the loops, conditions and functions of a script, one statement after another. */
export class ControlFlow {
  private readonly blocks: Block[] = [];
  private isFirst = true;
  private hasReturned = false;

  constructor(private readonly isPython: boolean) {}

  /** `line` is the rest of the statement's line, which may hold the colon of a header. */
  enter(statement: string, indent: number, line: () => string): Reach {
    const { blocks, isFirst } = this;
    this.isFirst = false;
    while ((blocks.at(-1)?.indent ?? -1) >= indent) blocks.pop();
    if (this.hasReturned) return 'never';

    // A file that starts with a function is that function's body.
    if (isFirst && /^function\b/.test(statement)) return 'never';
    const isFunction = /^(?:def|class|function)\b/.test(statement) || /:= *proc\b/.test(statement);
    const outer = blocks.at(-1)?.reach ?? 'always';
    const inner = isFunction || outer === 'never' ? 'never' : 'unknown';
    if (this.isPythonHeader(statement, line)) blocks.push({ reach: inner, indent });
    else if (!this.isPython && OPENING.test(statement)) blocks.push({ reach: inner });
    else if (outer === 'always' && statement === 'return') this.hasReturned = true;

    const reach = blocks.at(-1)?.reach ?? (MATHEMATICA.test(statement) ? 'unknown' : 'always');
    if (!this.isPython && CLOSING.test(statement)) blocks.pop();
    return reach;
  }

  private isPythonHeader(statement: string, line: () => string): boolean {
    if (this.isPython) return PYTHON_HEADER.test(statement);
    return PYTHON_HEADER.test(`${statement}:`) && /(?<!\b(?:do|od|if|fi)): *$/.test(line());
  }
}
