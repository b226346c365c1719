import type { Job } from '../protocol/job.js';
import { byId } from '../ui/dom.js';
import { Editor } from './editor.js';

type Source = Pick<Job, 'source' | 'fileName'>;

/** The editor, below the name of the open file. A file that is no text shows only its name. */
export class SourceView {
  readonly editor: Editor;
  private bytes?: Uint8Array;
  private fileName?: string;

  constructor(onEdit: () => void) {
    this.editor = new Editor(byId('editor', 'div'), (keepsText) => {
      if (!keepsText) this.showFile(undefined, undefined);
      onEdit();
    });
    byId('close-file', 'button').addEventListener('click', () => {
      this.show({ source: '' });
      this.editor.goTo({ line: 1, column: 1 });
      onEdit();
    });
  }

  read(): Source {
    return { source: this.bytes ?? this.editor.text, fileName: this.fileName };
  }

  show({ source, fileName }: Source): void {
    const isText = typeof source === 'string';
    this.editor.load(isText ? source : '');
    this.showFile(fileName, isText ? undefined : source);
  }

  private showFile(fileName: string | undefined, bytes: Uint8Array | undefined): void {
    this.fileName = fileName;
    this.bytes = bytes;
    const size = bytes ? ` (${bytes.length.toLocaleString('en')} bytes)` : '';
    byId('file-name', 'span').textContent = (fileName ?? 'A file') + size;
    byId('file-bar', 'div').hidden = fileName === undefined && bytes === undefined;
    byId('editor', 'div').hidden = bytes !== undefined;
  }
}
