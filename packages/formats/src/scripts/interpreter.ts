import {
  poll,
  PolymatError,
  spellName,
  type Context,
  type ExpandOptions,
  type Warning,
} from '@polymat/poly-core';
import type { Code } from '../text/comments.js';
import { algebraic, readableValue, type Value, type Workspace } from '../workspace/workspace.js';
import { ControlFlow } from './control-flow.js';
import { EntryTable } from './entry-table.js';
import { Evaluator, type ScriptBinding, type Trace } from './evaluator.js';
import { isBareValue, isMatrixLiteral, roleOf } from './guesses.js';
import { splitStatements, type Statement } from './statements.js';
import { mutatedBy, TargetReader, type Target } from './targets.js';

/** `@(s, k)` and `s ->` make a function, whose arguments stand for themselves. */
const FUNCTION_HEAD = /^\s*(?:@\(([\w, ]*)\)|(\w+)\s*->|lambda\s([\w, ]*):)/;

/**
 * The names that a script assigns. Nothing is run: each assignment is parsed, and one that cannot
 * be understood leaves its refusal in the name.
 */
export function interpret(code: Code, delayRule: ExpandOptions, context: Context): Workspace {
  const interpreter = new Interpreter(code, delayRule, context);
  const statements = splitStatements(code);
  statements.forEach((statement, k) => {
    poll(context, 'statements', k, statements.length);
    interpreter.take(statement, statements[k - 1]);
  });
  const { bindings, bare, warnings, evaluator } = interpreter;
  return {
    bindings,
    bare,
    warnings,
    symbols: evaluator.symbols,
    expander: evaluator.expander,
    isSaved: false,
  };
}

class Interpreter {
  readonly bindings = new Map<string, ScriptBinding>();
  readonly bare: ScriptBinding[] = [];
  readonly warnings: Warning[] = [];
  readonly evaluator: Evaluator;
  private readonly flow: ControlFlow;
  private readonly targets = new TargetReader();
  /** The names that the statement before has assigned. */
  private lastNames: readonly string[] = [];

  constructor(
    private readonly code: Code,
    delayRule: ExpandOptions,
    context: Context,
  ) {
    this.evaluator = new Evaluator(code, this.bindings, delayRule, context);
    this.flow = new ControlFlow(code.isPython);
  }

  take(statement: Statement, previous?: Statement): void {
    const { start, end, equals, indent } = statement;
    const { outline, source } = this.code;
    const text = outline.slice(start, end);
    const continued = previous?.isOpen ? this.lastNames : [];
    this.lastNames = [];
    const reach = this.flow.enter(
      text,
      indent,
      () => outline.slice(start, end + 200).split('\n')[0],
    );
    if (reach === 'never') return;
    const reason =
      reach === 'unknown' ? 'inside a loop or a condition' : 'in a way that polymat does not read';
    const spoil = (names: readonly (string | undefined)[]): void => {
      for (const name of names) if (name) this.spoil(name, start, `${name} is set ${reason}.`);
    };

    if (reach === 'unknown') {
      const looped = /^for\s+([\w, ]+?)\s+in\b/.exec(text)?.[1].split(/\W+/) ?? [];
      const left = equals.length > 0 ? this.targets.namesIn(outline.slice(start, equals[0])) : [];
      spoil([...this.targets.assignedIn(text), ...left, ...looped, mutatedBy(text)]);
    } else if (equals.length > 0) {
      this.assignment(statement, spoil);
    } else if (/^syms\s/.test(text)) {
      for (const name of text.split(/\s+/).slice(1).map(spellName)) this.declare(name);
    } else if (/^(?:eval\w*|exec|assignin|ToExpression)\b/.test(text)) {
      spoil(
        source.text
          .slice(start, end)
          .match(/[\p{L}_][\p{L}\d_]*/gu)
          ?.filter((name) => this.bindings.has(name)) ?? [],
      );
    } else if (/^(?:load|run|source|read)\b/.test(text)) {
      const message = `Line ${source.locate(start).line} reads another file, which polymat does not open.`;
      if (this.warnings.length === 0) this.warnings.push({ code: 'not-loaded', message });
    } else if (
      /^[-−+*/^]\s*[\p{L}\d([.]/u.test(text) &&
      isBareValue(text.slice(1)) &&
      continued.length > 0
    ) {
      for (const name of continued)
        this.spoil(
          name,
          start,
          `This could continue ${name}, or stand alone. End the line before with "...".`,
        );
    } else if (mutatedBy(text)) spoil([mutatedBy(text)]);
    else if (isBareValue(text) && !this.bindings.has(text))
      this.bare.push(this.evaluated(start, end));
  }

  private declare(name: string): void {
    this.bindings.delete(name);
    this.evaluator.symbols.add(name);
  }

  /** In `a = b = 1` all parts but the last are targets. */
  private assignment({ start, end, equals }: Statement, spoil: (names: string[]) => void): void {
    const { outline } = this.code;
    const isMaple = outline[equals[0] - 1] === ':';
    const texts = equals.map((at, k) =>
      outline
        .slice(k === 0 ? start : equals[k - 1] + 1, at)
        .replace(/:$/, '')
        .trim(),
    );
    const isIndex = (name: string): boolean =>
      readableValue(this.bindings.get(name))?.kind === 'number';
    const targets = texts.map((text) => this.targets.read(text, isIndex));
    if (!targets.every((target) => target !== undefined)) {
      return spoil(texts.flatMap((text) => this.targets.namesIn(text)));
    }
    const [first] = targets;
    const argument = first.kind === 'names' ? first.argument : undefined;
    const right = this.evaluated(equals[equals.length - 1] + 1, end, { argument, isMaple });
    for (const target of targets) this.assign(target, right, start);
    this.lastNames = targets.flatMap((target) =>
      target.kind === 'names' ? target.names : [target.name],
    );
  }

  private assign(target: Target, right: ScriptBinding, at: number): void {
    if (target.kind === 'entry') return this.assignEntry(target, right, at);
    if (target.kind === 'field') {
      const fields = this.bindings.get(target.name)?.fields ?? new Map<string, ScriptBinding>();
      this.spoil(
        target.name,
        at,
        `${target.name} is set through its property ${target.field}.`,
        fields.set(target.field, right),
      );
      return;
    }
    const { names } = target;
    const value = readableValue(right);
    if (names[0] === 'variable' && value?.kind === 'text') {
      this.evaluator.expander.variable ??= value.text;
    }
    names.forEach((name, k) => {
      const role = right.role ?? (value ? undefined : this.roleBefore(name));
      if (names.length === 1 || !value)
        this.bindings.set(name, {
          ...right,
          name,
          role: names.length === 1 ? role : this.roleBefore(name),
        });
      else if (value.kind === 'list' && value.items.length === names.length) {
        this.bindings.set(name, { ...right, name, role: undefined, value: () => value.items[k] });
      } else
        this.spoil(
          name,
          at,
          `The right side does not have a value for each of ${names.length} names.`,
        );
    });
  }

  private assignEntry(target: Target & { kind: 'entry' }, right: ScriptBinding, at: number): void {
    const { evaluator } = this;
    const { name } = target;
    const before = this.bindings.get(name);
    try {
      const entry = algebraic(right.value(), evaluator.expander, right.period);
      if (before) evaluator.use(before);
      const initial =
        before && !before.table
          ? algebraic(before.value(), evaluator.expander, before.period)
          : undefined;
      const table = before?.table ?? new EntryTable(initial, evaluator.expander);
      const indices = target.indices.map((index): Value => {
        const text = index.trim();
        return (
          this.bindings.get(text)?.value() ??
          (/^\d+$/.test(text) ? { kind: 'number', decimal: text } : { kind: 'name', name: text })
        );
      });
      table.set(evaluator.indices(indices, target.isSquare), entry);
      const uses = before?.table ? before.uses : before ? [before] : [];
      for (const used of right.uses) uses.push(used);
      const role = right.role === 'system' ? 'system' : (before?.role ?? 'matrix');
      const period = right.period ?? before?.period;
      this.bindings.set(name, {
        name,
        table,
        uses,
        role,
        period,
        refuse: right.refuse,
        value: () => table.toMatrix(),
      });
    } catch (error) {
      const role = right.role ?? this.roleBefore(name);
      this.bindings.set(name, {
        ...right,
        name,
        role,
        value: failure(this.code.source.placed(at, error)),
      });
    }
  }

  /** The binding for the expression in a stretch of the script. */
  private evaluated(
    from: number,
    end: number,
    { argument, isMaple = false }: { argument?: string; isMaple?: boolean } = {},
  ): ScriptBinding {
    const { outline, source } = this.code;
    const [head = '', ...lists] =
      FUNCTION_HEAD.exec(outline.slice(from, Math.min(from + 200, end))) ?? [];
    const free = [argument, ...lists.join(',').split(/\W+/)].filter((item): item is string =>
      Boolean(item),
    );
    const text = outline.slice(from + head.length, end).trimStart();
    const start = end - text.length;
    const trace: Trace = { uses: new Set(), free, isMaple };
    const common = {
      name: '',
      argument: free.find((letter) => letter === 's' || letter === 'z') ?? free[0],
      word: text.length <= 100 ? source.text.slice(start, end) : undefined,
      refuse: (message: string) => source.errorAt(start, message),
    };
    try {
      const value = this.evaluator.evaluate(start, end, trace);
      const role = trace.hasConstructor ? 'system' : isMatrixLiteral(text) ? 'matrix' : undefined;
      return { ...common, role, period: trace.period, uses: [...trace.uses], value: () => value };
    } catch (error) {
      const uses = (text.match(/[\p{L}_][\p{L}\d_]*/gu) ?? []).flatMap(
        (word) => this.bindings.get(word) ?? [],
      );
      const isSystem = (word: string): boolean => this.roleBefore(word) === 'system';
      return { ...common, role: roleOf(text, isSystem), uses, value: failure(error) };
    }
  }

  /** A name that cannot be read any more is still what it was. */
  private roleBefore(name: string): ScriptBinding['role'] {
    const binding = this.bindings.get(name);
    if (!binding || binding.role === 'system' || binding.table) return binding?.role;
    const value = readableValue(binding);
    if (!value || value.kind === 'model') return binding.role;
    if (this.evaluator.expander.hasIndeterminate(value)) return 'system';
    return value.kind === 'matrix' && value.rows > 1 && value.columns > 1 ? 'matrix' : undefined;
  }

  private spoil(name: string, at: number, message: string, fields?: ScriptBinding['fields']): void {
    const refuse = (reason: string): PolymatError => this.code.source.errorAt(at, reason);
    const before = this.bindings.get(name);
    const value = (): never => {
      throw refuse(message);
    };
    this.bindings.set(name, {
      name,
      role: this.roleBefore(name),
      uses: before ? [before] : [],
      fields,
      refuse,
      value,
    });
  }
}

function failure(error: unknown): () => never {
  if (!(error instanceof PolymatError)) throw error;
  return () => {
    throw error;
  };
}
