import { spellName } from '@polymat/poly-core';

/** What stands before the `=` of an assignment. */
export type Target =
  | { readonly kind: 'names'; readonly names: readonly string[]; readonly argument?: string }
  | { readonly kind: 'field'; readonly name: string; readonly field: string }
  | {
      readonly kind: 'entry';
      readonly name: string;
      /** The indices as they are written. */
      readonly indices: readonly string[];
      readonly isSquare: boolean;
    };

const NAME = String.raw`[\p{L}_][\p{L}\d_₀-₉]*`;

/** Recognizes the targets of assignments. Its patterns are built for each script, not at import. */
export class TargetReader {
  private readonly names = pattern(String.raw`^(?:${NAME} *, *)*${NAME}(?: *: *[\w.]+)?$`);
  private readonly function = pattern(String.raw`^(${NAME}) *[([] *(\p{L}+?)_? *[)\]]$`);
  private readonly field = pattern(String.raw`^(${NAME})\.(${NAME})$`);
  private readonly entry = pattern(String.raw`^(${NAME}) *(\[\[|[([])([\w ,]+)(?:\]\]|[)\]])$`);
  private readonly assigned = new RegExp(
    String.raw`(?<![\p{L}\d_.])(${NAME})(?:\.${NAME}|[([{]{1,2}[^=\n()[\]{}]{0,80}[)\]}]{1,2}){0,9}\s*(?:[-+*/^:@]?=(?!=)|\+\+|--)`,
    'gu',
  );

  /** `isIndex` tells the `k` of `A(k) = …` from the `s` of `G(s) = …`. */
  read(text: string, isIndex: (name: string) => boolean): Target | undefined {
    if (this.names.test(text)) {
      return {
        kind: 'names',
        names: text
          .split(':')[0]
          .split(',')
          .map((name) => spellName(name.trim())),
      };
    }
    const [, owner, field] = this.field.exec(text) ?? [];
    if (owner) return { kind: 'field', name: spellName(owner), field };
    const [, name, argument] = this.function.exec(text) ?? [];
    if (name && !isIndex(argument)) {
      return { kind: 'names', names: [spellName(name)], argument: spellName(argument) };
    }
    const [, matrix, bracket, indices] = this.entry.exec(text) ?? [];
    if (!matrix) return undefined;
    return {
      kind: 'entry',
      name: spellName(matrix),
      indices: indices.split(','),
      isSquare: bracket === '[',
    };
  }

  /** The names that a target of some other form could change. */
  namesIn(text: string): string[] {
    const isList = /^[[(]|^[^([{]*,/.test(text);
    const outer = isList ? text : text.replace(/[([{][^]*/, '');
    const names = outer.replace(/\.[\p{L}\d_]+/gu, '').match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
    return (isList ? names : names.slice(-1)).map(spellName);
  }

  /** The names before any assignment in a piece of code, however deep in brackets. */
  assignedIn(text: string): string[] {
    return [...text.matchAll(this.assigned)].map(([, name]) => spellName(name));
  }
}

function pattern(source: string): RegExp {
  return new RegExp(source, 'u');
}

/** The name whose value a statement without `=` changes, as `set(G, …)` and `num.append(1)` do. */
export function mutatedBy(statement: string): string | undefined {
  const mutations = [
    /^(?:set|AppendTo|PrependTo|(?:np|numpy)\.(?:fill_diagonal|put|copyto))\s*[([]\s*(\w+)/,
    /^(\w+)(?:\[[^\]]*\])*\.(?:append|extend|insert|pop|remove|reverse|sort|clear|fill|resize|put|(?:row|col)_(?:del|op|swap))\b/,
    /^(\w+)\s*(?:\+\+|--)$/,
  ];
  return mutations.map((mutation) => mutation.exec(statement)?.[1]).find(Boolean);
}
