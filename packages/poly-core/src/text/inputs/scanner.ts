import type { Grid } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import type { Warning } from '../../base/runtime/error.js';
import type { ExpandOptions } from '../expansion/expander.js';
import { Letters } from '../syntax/letters.js';
import type { Expression } from '../syntax/syntax.js';
import { digitsOfExpressions } from '../syntax/typed-digits.js';
import { readExpression, readGrid } from '../values/sources.js';
import type { Role, Scanner } from './input-type.js';

export class RequestScanner implements Scanner {
  readonly warnings: Warning[] = [];
  private readonly typed: (readonly Expression[])[] = [];
  readonly letters: Readonly<Record<Role, Letters>> = {
    function: new Letters(),
    system: new Letters(),
    constant: new Letters(),
    point: new Letters(),
  };

  constructor(
    readonly context: Context,
    private readonly options: ExpandOptions = {},
  ) {}

  expression(source: unknown, role: Role): Expression {
    const expression = readExpression(source, this.context, this.options);
    this.letters[role].add(expression);
    this.typed.push([expression]);
    return expression;
  }

  grid(source: unknown, role: Role, options = this.options): Grid<Expression> {
    const grid = readGrid(source, this.context, options);
    for (const entry of grid.entries) this.letters[role].add(entry);
    this.typed.push(grid.entries);
    return grid;
  }

  warn(warning: Warning): void {
    this.warnings.push(warning);
  }

  /** Takes over what another scanner has found, but for the indeterminate of its values. */
  adopt(other: RequestScanner, variable: string): void {
    const own = this.letters.constant;
    for (const { names, needsFloats, hasImaginaryUnit } of Object.values(other.letters)) {
      for (const name of names) if (name !== variable) own.names.add(name);
      own.needsFloats ||= needsFloats;
      own.hasImaginaryUnit ||= hasImaginaryUnit;
    }
  }

  /** The most digits among the numbers of all values. */
  digits(): number {
    return digitsOfExpressions(this.typed.flat());
  }

  /** The distinct letters of the values in these roles, sorted. */
  namesIn(...roles: Role[]): string[] {
    return [...new Set(roles.flatMap((role) => [...this.letters[role].names]))].sort();
  }
}
