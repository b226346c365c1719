type Elements = HTMLElementTagNameMap;

/** The element of `index.html` with that id. */
export function byId<Tag extends keyof Elements>(id: string, tag: Tag): Elements[Tag] {
  const found = document.querySelector<Elements[Tag]>(`${tag}#${id}`);
  if (!found) throw new Error(`The page has no ${tag} with the id ${id}.`);
  return found;
}

/** A new element. A string among its children is text, never markup. */
export function element<Tag extends keyof Elements>(
  tag: Tag,
  properties: Partial<Omit<Elements[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: (Node | string)[]
): Elements[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}
