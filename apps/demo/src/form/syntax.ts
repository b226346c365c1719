import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

/** What the languages that polymat reads have in common. This colours them, and no more. */
const TOKENS: readonly (readonly [RegExp, string | null])[] = [
  [/^(?:[%#]|\/\/).*/, 'comment'],
  [/^\\[a-zA-Z]+/, 'keyword'],
  [/^"[^"]*"(?=\s*:)/, 'propertyName'],
  [/^\p{L}[\p{L}\d_]*(?=\s*:?=)/u, 'propertyName'],
  [/^\p{L}[\p{L}\d_]*/u, null],
  [/^(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/, 'number'],
];

const language = StreamLanguage.define({
  token(stream) {
    const found = TOKENS.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return found?.[1] ?? null;
  },
  languageData: { commentTokens: { line: '%' } },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--faint)' },
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: tags.propertyName, color: 'var(--accent)', fontWeight: '600' },
  { tag: tags.number, color: 'var(--number)' },
]);

export const syntax: Extension = [language, syntaxHighlighting(colours)];
