import { byId } from './dom.js';

/** Hears of a file that is chosen with the button, or dropped anywhere on the page. */
export function listenForFiles(onFile: (file: File) => void): void {
  const input = byId('file', 'input');
  byId('open-file', 'button').addEventListener('click', () => input.click());
  input.addEventListener('change', () => {
    if (input.files?.length) onFile(input.files[0]);
    // Or else choosing the same file again would be no change.
    input.value = '';
  });

  const highlight = (isOver: boolean): boolean => document.body.classList.toggle('drop', isOver);
  onFileDrag('dragover', () => highlight(true));
  onFileDrag('dragleave', () => highlight(false));
  onFileDrag('drop', ({ files }) => {
    highlight(false);
    if (files.length > 0) onFile(files[0]);
  });
}

/** Comes before the editor, which would insert the file at the cursor. */
function onFileDrag(
  type: 'dragover' | 'dragleave' | 'drop',
  listener: (transfer: DataTransfer) => void,
): void {
  const intercept = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    listener(event.dataTransfer);
  };
  addEventListener(type, intercept, { capture: true });
}
