import { isGreekName, requireWithinLimit, SourceText, type Context } from '@polymat/poly-core';

const TOKEN = /\\(?:begin|end)\s*\{[\w*]+\}|\\[A-Za-z]+|\\[^]|\$\$?|\{,\}|[A-Za-z]+|[^]/y;
const MATH_DELIMITER =
  /^(?:\$\$?|\\[[\]()]|\\(?:begin|end)\s*\{(?:equation|align|gather|eqnarray|multline|displaymath|math)\*?\})$/;
const HAS_DELIMITER =
  /\$|(?<!\\)\\[[(]|\\begin\s*\{(?:equation|align|gather|eqnarray|multline|displaymath|math)\*?\}/;
const MATRIX = /^\\(begin|end)\s*\{(?:[bpB]?(?:small)?matrix\*?|array)\}$/;
const IGNORED =
  /^(?:~|\\[,;:! \n]|\\(?:left|right|[bB]igg?[lrm]?|displaystyle|textstyle|nonumber|notag|hline|rm|bf)|\\(?:begin|end)\s*\{(?:aligned|split|gathered)\})$/;
const FONT = /^\\(?:math(?:rm|it|bf|sf|cal)|operatorname|bm|boldsymbol)$/;
/** What follows the name that an equation defines. */
const DEFINITION = /\s*(?:\(\s*\\?\w+\s*\))?[\s&]*(?::?=|\\approx)/y;
const NEXT_EQUATION = /\s*(?:\\q?quad\s*)*(?:\\text|\(\d+\)|[\w\\{}]{1,40}\s*(?:\(\w\))?[\s&]*=)/y;
const CONTINUED = /(?:[\s&]|\\q?quad)*(?:[-+=]|\\cdot|\\times)/y;

const SIGNS: Readonly<Record<string, string>> = {
  '\\cdot': '*',
  '\\times': '*',
  '\\approx': '=',
  '\\coloneqq': '=',
  '\\triangleq': '=',
  '\\_': '_',
  '\\imath': ' i ',
  '\\jmath': ' j ',
  '\\exp': ' exp',
  '\\sin': ' sin',
  '\\cos': ' cos',
  '{,}': '.',
  '[': '(',
  ']': ')',
  '\\{': '(',
  '\\}': ')',
};

/** Whether code, without its comments and strings, has commands of LaTeX. */
export function isLatex(outline: string): boolean {
  return /\\(?:begin\s*\{|[dtc]?frac\b|[dtc]?frac\d|left\b|cdot\b|times\b|lambda\b)|\^\{|^[ \t]*(?:\$|\\\[)/m.test(
    outline,
  );
}

/** The formulas of a text in LaTeX, as a script. Errors in it still point into the original. */
export function translateLatex(text: string, original: string, context: Context): SourceText {
  const translator = new Translator(text, context);
  translator.document();
  const { pieces, origins } = translator;
  return new SourceText(
    pieces.join(''),
    original,
    (offset) => origins[offset] ?? text.trimEnd().length,
  );
}

class Translator {
  readonly pieces: string[] = [];
  /** For each character of the translation, the offset of the token that it came from. */
  readonly origins: number[] = [];
  private offset = 0;
  private tokenStart = 0;
  private depth = 0;
  private matrices = 0;
  private readonly isDelimited: boolean;
  private readonly defined = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly context: Context,
  ) {
    this.isDelimited = HAS_DELIMITER.test(text);
  }

  document(): void {
    let isMath = !this.isDelimited;
    for (let token = this.token(); token !== ''; token = this.token()) {
      if (MATH_DELIMITER.test(token)) {
        isMath = token.startsWith('$') ? !isMath : /^\\(?:[[(]|begin)/.test(token);
        this.emit('\n');
      } else if (isMath) this.translate(token);
    }
  }

  private token(): string {
    this.tokenStart = this.offset;
    return this.take(TOKEN);
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text);
  }

  private take(pattern: RegExp): string {
    if (!this.sees(pattern)) return '';
    const found = this.text.slice(this.offset, pattern.lastIndex);
    this.offset = pattern.lastIndex;
    return found;
  }

  private emit(piece: string): void {
    this.pieces.push(piece);
    for (let k = 0; k < piece.length; k++) this.origins.push(this.tokenStart);
  }

  private translate(token: string): void {
    const isOutermost = this.matrices === 0 && this.depth === 0;
    if (Object.hasOwn(SIGNS, token)) this.emit(SIGNS[token]);
    else if (/^[A-Za-z]/.test(token)) this.letters(token);
    else if (token === '{') this.group();
    else if (token === '^') this.superscript();
    else if (token === '&') this.emit(this.matrices > 0 ? ',' : ' ');
    else if (token === '\n')
      this.emit(isOutermost && !this.isDelimited && this.endsEquation() ? '\n' : ' ');
    else if (token === '.') this.emit(this.sees(/\d/y) ? '.' : ' ');
    else if (IGNORED.test(token)) this.emit(' ');
    else if (token.startsWith('\\')) this.command(token, isOutermost);
    else this.emit(token);
  }

  private endsEquation(): boolean {
    return !this.sees(/[ \t]*(?:[-+=]|\\)/y) || this.sees(NEXT_EQUATION);
  }

  private command(token: string, isOutermost: boolean): void {
    const word = token.slice(1).replace(/^var/, '');
    const edge = MATRIX.exec(token)?.[1];
    if (edge) this.matrixEdge(edge === 'begin', token.includes('array'));
    else if (token === '\\\\' || token === '\\cr') this.rowEnd();
    else if (/^[dtc]?frac$/.test(word)) this.fraction();
    else if (word === 'sqrt') this.argument(' sqrt');
    else if (isGreekName(word)) this.name(word);
    else if (FONT.test(token)) this.styled();
    else if (/^(?:label|tag|[hv]?phantom|hspace)$/.test(word)) this.take(/\*?\s*\{[^{}]*\}/y);
    else if (/^q?quad$/.test(word)) this.emit(isOutermost && this.sees(NEXT_EQUATION) ? '\n' : ' ');
    else if (word === 'text' && isOutermost) this.words();
    else this.emit('?');
  }

  private matrixEdge(isBeginning: boolean, hasColumnTypes: boolean): void {
    this.matrices = Math.max(this.matrices + (isBeginning ? 1 : -1), 0);
    if (!isBeginning) return this.emit('}})');
    this.take(hasColumnTypes ? /\s*\{[^{}]*\}/y : /\[[lcr]\]/y);
    this.emit(' Matrix({');
    this.startRow();
  }

  private rowEnd(): void {
    this.take(/\[[\d. ]+[a-z]{2}\]/y);
    if (this.matrices === 0) return this.emit(this.sees(CONTINUED) ? ' ' : '\n');
    if (this.sees(/\s*\\end\b/y)) return;
    this.emit('},');
    this.startRow();
  }

  private startRow(): void {
    this.take(/\s*/y);
    this.tokenStart = this.offset;
    this.emit('{');
  }

  private fraction(): void {
    this.argument('(');
    this.argument('/');
    this.emit(')');
  }

  private superscript(): void {
    if (this.take(/\s*(?:T|\\top\b|\{\s*(?:T|\\top|\\math(?:rm|sf)\{T\})\s*\})/y)) this.emit(".'");
    else this.argument('^');
  }

  /** A group in braces, a command or one character, in round brackets after the prefix. */
  private argument(prefix: string): void {
    this.take(/\s*/y);
    this.emit(`${prefix}(`);
    this.tokenStart = this.offset;
    const character = this.take(/[\dA-Za-z]/y);
    if (character) this.emit(character);
    else this.nested(() => this.translate(this.token()));
    this.emit(')');
  }

  private group(): void {
    this.emit('(');
    this.nested(() => {
      for (let token = this.token(); token !== ''; token = this.token()) {
        if (token === '}') return this.emit(')');
        this.translate(token);
      }
    });
  }

  private nested(translate: () => void): void {
    requireWithinLimit('nesting', ++this.depth, 'The depth of a formula', this.context);
    translate();
    this.depth--;
  }

  /** Each letter is a factor, unless they spell a name that an equation defines, or a word. */
  private letters(run: string): void {
    if (this.sees(DEFINITION) && this.pieces.at(-1)?.trim() === '') this.defined.add(run);
    const isName =
      run.length > 3 ||
      this.defined.has(run) ||
      (this.pieces.length === 0 && this.sees(DEFINITION));
    if (!isName) for (const letter of run.slice(0, -1)) this.emit(` ${letter}`);
    this.name(isName ? run : run.slice(-1));
  }

  /** `T_{1}` is `T1`, `k_{p}` is `k_p`, and `N_r` is the `Nr` of a fraction. */
  private name(stem: string): void {
    const written = this.take(/_(?:\{(?:\\(?:mathrm|text)\{\w+\}|\\?\w+)\}|\\[a-z]+|\w)/y);
    const subscript = written.replace(/\\(?:mathrm|text)|^_|[\\{}]/g, '');
    const isJoined = /^\d*$/.test(subscript) || /^[ND][rl]$/.test(stem + subscript);
    this.emit(` ${stem}${isJoined ? '' : '_'}${subscript}`);
  }

  private styled(): void {
    const name = this.take(/\s*\{\\?[A-Za-z](?:\w|\\_)*\}/y);
    if (name) this.name(name.replace(/[\s\\{}]/g, ''));
  }

  /** Text after an equals sign is a value. Elsewhere it stands between equations. */
  private words(): void {
    const words = this.take(/\s*\{[^{}]*\}/y)
      .replace(/[{}"]/g, '')
      .trim();
    const isValue = this.pieces.slice(-4).join('').trimEnd().endsWith('=');
    this.emit(isValue ? `"${words}"` : '\n');
  }
}
