/** Elements are only ever built here, from text nodes and attributes, so a user's names cannot become markup. */

export type Child = Node | string | false | undefined | readonly Child[];

type Listeners = { readonly [Name in keyof HTMLElementEventMap]?: (event: HTMLElementEventMap[Name]) => void };

interface Properties {
  readonly on?: Listeners;
  /** Set through the object model, since the content security policy forbids the `style` attribute. */
  readonly style?: Readonly<Record<string, string>>;
  readonly [attribute: string]: string | number | boolean | object | undefined;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), properties, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  properties: Properties = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), properties, children);
}

/**
 * Replaces an element's content. If the keyboard's focus was in it, it moves to the element with the same `data-key`,
 * or else to the one that has taken its place.
 */
export function show(parent: Element, ...children: Child[]): void {
  const keyed = (): HTMLElement[] => [...parent.querySelectorAll<HTMLElement>('[data-key]')];
  const before = document.hasFocus() && parent.contains(document.activeElement) ? keyed() : [];
  const place = before.findIndex((element) => element === document.activeElement);
  const content = document.createDocumentFragment();
  append(content, children);
  parent.replaceChildren(content);
  if (place < 0) return;
  const after = keyed();
  const heir = after.find(({ dataset }) => dataset.key === before[place].dataset.key) ?? after.at(place);
  heir?.focus({ preventScroll: true });
}

/** Calls back in the frame after an element's width has changed, unless the element is hidden. */
export function onResize(element: Element, listener: () => void): void {
  let width = 0;
  new ResizeObserver(() => {
    if (element.clientWidth === width || element.clientWidth === 0) return;
    width = element.clientWidth;
    requestAnimationFrame(listener);
  }).observe(element);
}

function fill<E extends HTMLElement | SVGElement>(element: E, properties: Properties, children: Child[]): E {
  const { on = {}, style = {}, ...attributes } = properties;
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'string' || typeof value === 'number') element.setAttribute(name, String(value));
    else if (value === true) element.setAttribute(name, '');
  }
  for (const [name, listener] of Object.entries(on)) element.addEventListener(name, listener as EventListener);
  for (const [name, value] of Object.entries(style)) element.style.setProperty(name, value);
  append(element, children);
  return element;
}

function append(parent: ParentNode, children: readonly Child[]): void {
  for (const child of children) {
    if (typeof child === 'string' || child instanceof Node) parent.append(child);
    else if (child) append(parent, child);
  }
}
