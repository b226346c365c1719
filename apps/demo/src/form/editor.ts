import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Annotation, type Transaction } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { SourceLocation } from '@polymat/poly-core';
import { syntax } from './syntax.js';

/** Marks a change that the page has made, not the user. */
const loaded = Annotation.define<boolean>();

/** The page runs the command on this key. */
const KEYS = [...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap];

export class Editor {
  private readonly view: EditorView;

  /** `onEdit` hears whether anything of the earlier text is left. */
  constructor(parent: HTMLElement, onEdit: (keepsText: boolean) => void) {
    const listener = EditorView.updateListener.of(({ transactions }) => {
      const edits = transactions.filter((edit) => edit.docChanged && !edit.annotation(loaded));
      if (edits.length > 0) onEdit(edits.every(keepsText));
    });
    this.view = new EditorView({
      parent,
      extensions: [
        history(),
        keymap.of(KEYS),
        lineNumbers(),
        bracketMatching(),
        syntax,
        placeholder('G = [1/(s + 1), 0; 1/s, s/(s + 2)]'),
        EditorView.contentAttributes.of({
          'aria-labelledby': 'input-caption',
          'aria-describedby': 'input-problem input-hint',
        }),
        listener,
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings the earlier text back. */
  load(text: string): void {
    if (text === this.text) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: [loaded.of(true), isolateHistory.of('full')],
    });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** Underlines the word or sign at a place. Without a place it clears the mark. */
  mark(location?: SourceLocation, message = ''): void {
    const diagnostics: Diagnostic[] = location
      ? [{ ...this.rangeAt(location), severity: 'error', message }]
      : [];
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(location: SourceLocation): void {
    this.view.dispatch({
      selection: { anchor: this.rangeAt(location).from },
      scrollIntoView: true,
    });
    this.view.focus();
  }

  private rangeAt({ line, column }: SourceLocation): { from: number; to: number } {
    const { state } = this.view;
    const { from, to } = state.doc.line(Math.min(line, state.doc.lines));
    const start = Math.min(from + column - 1, to);
    const word = state.wordAt(start);
    return { from: start, to: Math.max(word?.to ?? 0, Math.min(start + 1, to)) };
  }
}

function keepsText({ changes }: Transaction): boolean {
  let hasGap = false;
  changes.iterGaps(() => (hasGap = true));
  return hasGap;
}
