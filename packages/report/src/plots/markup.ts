/** Text that is safe in HTML and SVG. Anything else becomes safe by being escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = string | number | Markup | undefined | readonly Part[];

/** A template whose values stay text, unless they are markup themselves. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(String.raw({ raw: strings }, ...parts.map(sourceOf)));
}

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === 'object') return part.map(sourceOf).join('');
  return String(part ?? '')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n])\p{Cc}/gu, '\ufffd');
}
