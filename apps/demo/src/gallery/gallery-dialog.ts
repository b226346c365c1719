import { byId, element } from '../ui/dom.js';
import type { Example } from './example.js';
import { GALLERY } from './gallery.js';

export function setUpGallery(onPick: (example: Example) => void): void {
  const dialog = byId('gallery', 'dialog');
  const pick = (example: Example): void => {
    dialog.close();
    onPick(example);
  };
  const shelves = GALLERY.map(({ subject, examples }) => {
    const cards = examples.map((example) => element('li', {}, card(example, pick)));
    return element('section', {}, element('h3', {}, subject), element('ul', {}, ...cards));
  });
  byId('shelves', 'div').replaceChildren(...shelves);
  byId('show-gallery', 'button').addEventListener('click', () => dialog.showModal());
  byId('close-gallery', 'button').addEventListener('click', () => dialog.close());
}

function card(example: Example, pick: (example: Example) => void): HTMLElement {
  return element(
    'button',
    { className: 'card', onclick: () => pick(example) },
    element('strong', {}, example.title),
    element('span', { className: 'hint' }, example.authors ?? ''),
    element('code', {}, example.job.command),
  );
}
