import type { Reference } from '../../../server/src/lsp/protocol';
import { h, type Child } from './dom';
import type { Host } from './host';
import type { Action } from './messages';
import { sentence } from './sentences';
import { fileName, percent } from './text';

interface ButtonOptions {
  readonly kind?: 'primary' | 'secondary' | 'link' | 'icon';
  /** The tooltip. For an icon button it is also the name that a screen reader gives. */
  readonly title?: string;
  /** Tells it from others with the same label, so that it keeps the focus when redrawn. */
  readonly key?: string;
  readonly disabled?: boolean;
}

export function button(label: Child, click: () => void, options: ButtonOptions = {}): HTMLButtonElement {
  const { kind = 'secondary', title, disabled, key = typeof label === 'string' ? label : title } = options;
  const properties = { type: 'button', class: kind, title, disabled, 'aria-label': kind === 'icon' && title };
  return h('button', { ...properties, 'data-key': key, on: { click } }, label);
}

/** A button for something that only the editor can do, and nothing elsewhere. */
export function actionButton({ act }: Host, label: string, action: Action, options?: ButtonOptions): Child {
  return act && button(label, () => act(action), options);
}

/** Content that opens a place in the source, where there is an editor to open it in. */
export function sourceLink({ act }: Host, reference: Reference, content: Child): HTMLElement {
  const { document, key = '' } = reference;
  if (!act) return h('span', { title: document }, content);
  const open = (): void => act({ kind: 'open', references: [reference] });
  return button(content, open, { kind: 'link', title: `Open ${document}`, key: `${document} ${key}` });
}

/** A document's name, and under it its sentence if it has one. */
export function documentLink(host: Host, id: string, key?: string): HTMLElement {
  return h('span', {}, documentName(host, id, key), sentence(host, id));
}

export function documentName(host: Host, id: string, key?: string): HTMLElement {
  const name = fileName(id);
  const folder = id.slice(0, -name.length);
  return sourceLink(host, { document: id, key }, [folder && h('span', { class: 'folder' }, folder), h('wbr'), name]);
}

export function field(label: string, ...control: Child[]): HTMLElement {
  return h('label', { class: 'field' }, h('span', {}, label), control);
}

export function select<Value extends string>(
  label: string,
  options: readonly (readonly [value: Value, label: string])[],
  chosen: Value,
  choose: (value: Value) => void,
): HTMLElement {
  const element: HTMLSelectElement = h(
    'select',
    { 'aria-label': label, 'data-key': label, on: { change: () => choose(options[element.selectedIndex][0]) } },
    options.map(([value, text]) => h('option', { value, selected: value === chosen }, text)),
  );
  return field(label, element);
}

/** Chooses between the editor's similarity and the paper's. */
export function similarityChoice(exact: boolean, choose: (exact: boolean) => void): HTMLElement {
  const options = [['tolerant', 'small patterns'] as const, ['exact', 'exact subtrees'] as const];
  return select('Compare by', options, exact ? 'exact' : 'tolerant', (value) => choose(value === 'exact'));
}

export function filterBox(label: string, value: string, change: (value: string) => void): HTMLInputElement {
  const properties = { type: 'search', value, placeholder: label, 'aria-label': label, spellcheck: 'false' };
  const input: HTMLInputElement = h('input', {
    ...properties,
    'data-key': label,
    on: { input: () => change(input.value) },
  });
  return input;
}

/** A share as a number, beside a bar that is full at `whole`. */
export function meter(share: number, colour = 'var(--accent)', whole = 1): HTMLElement {
  const bar = h('span', { style: { width: `${whole > 0 ? (100 * share) / whole : 0}%`, background: colour } });
  return h('span', { class: 'meter' }, h('span', { class: 'track' }, bar), h('span', {}, percent(share)));
}

export function section(title: string, ...content: Child[]): HTMLElement {
  return h('section', { 'aria-label': title }, h('h2', {}, title), content);
}

export function note(...content: Child[]): HTMLElement {
  return h('p', { class: 'note' }, content);
}

export const NO_CLASSES_YET =
  'No classes yet: put the documents in a folder for each kind, or run “Subtree Lens: Set Class…” on a few of them.';
