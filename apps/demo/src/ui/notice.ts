import { byId } from './dom.js';

const MILLISECONDS_SHOWN = 4000;

let timer: number | undefined;

/** Shows a short message for a moment. */
export function notify(message: string): void {
  const notice = byId('notice', 'p');
  notice.textContent = message;
  clearTimeout(timer);
  timer = window.setTimeout(() => notice.replaceChildren(), MILLISECONDS_SHOWN);
}
