import type { FieldDescription } from '../protocol/protocol.js';
import { element } from '../ui/dom.js';

/** A labelled control, with the line below it that explains it or says what is wrong. */
export class Field {
  readonly row: HTMLElement;
  readonly control: HTMLInputElement | HTMLSelectElement;
  private readonly hint: HTMLElement;

  constructor(
    readonly description: FieldDescription,
    value: string,
  ) {
    const id = `${description.part}-${description.name}`;
    this.control = description.choices ? listOf(description, value) : lineOf(description);
    this.hint = element('p', { id: `${id}-hint`, className: 'hint' });
    Object.assign(this.control, { id, value });
    this.control.setAttribute('aria-describedby', this.hint.id);
    this.control.addEventListener('input', () => this.mark());
    const label = element('label', { htmlFor: id }, description.name);
    this.row = element('div', { className: 'field' }, label, this.control, this.hint);
    this.mark();
  }

  get value(): string {
    return this.control.value.trim();
  }

  /** Shows a problem in place of the explanation. Without one it clears the mark. */
  mark(problem?: string): void {
    const { choices, summary } = this.description;
    const chosen = choices?.find(({ value }) => value === this.value);
    this.hint.textContent = problem ?? chosen?.summary ?? summary;
    this.hint.classList.toggle('problem', problem !== undefined);
    this.control.setAttribute('aria-invalid', String(problem !== undefined));
  }
}

function lineOf({ blank }: FieldDescription): HTMLInputElement {
  return element('input', { placeholder: blank, spellcheck: false, autocapitalize: 'off' });
}

/** A value from a link is listed even if it is no choice, to be refused and not passed over. */
function listOf({ blank, choices = [] }: FieldDescription, given: string): HTMLSelectElement {
  const values = new Set(['', ...choices.map(({ value }) => value), given]);
  return element('select', {}, ...[...values].map((value) => new Option(value || blank, value)));
}
