import { element } from './dom.js';

/** The browser fetches a download some time after the click. */
const MILLISECONDS_TO_DOWNLOAD = 60_000;

/** Safari copies only during the click, so the clipboard is handed the promise of the text. */
export async function copyText(text: Promise<string>): Promise<void> {
  const blob = text.then((content) => new Blob([content], { type: 'text/plain' }));
  const write = async (): Promise<void> =>
    navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
  const [made, written] = await Promise.allSettled([blob, write()]);
  if (made.status === 'rejected') throw made.reason;
  if (written.status === 'rejected') {
    throw new Error('The browser does not let this page use the clipboard.');
  }
}

export function saveHtml(name: string, html: string): void {
  const href = URL.createObjectURL(new Blob([html], { type: 'text/html' }));
  element('a', { href, download: `${name}.html` }).click();
  setTimeout(() => URL.revokeObjectURL(href), MILLISECONDS_TO_DOWNLOAD);
}
