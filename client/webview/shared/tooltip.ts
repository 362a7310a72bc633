import { h, show, type Child } from './dom';

/** The distance from the pointer in pixels, which keeps the tooltip clear of the arrow. */
const GAP = 14;

const element = h('div', { class: 'tooltip', role: 'tooltip', hidden: true });

/** Shows content beside the pointer, on whichever side has room. */
export function showTooltip({ clientX, clientY }: MouseEvent, ...content: Child[]): void {
  if (!element.isConnected) document.body.append(element);
  show(element, content);
  element.hidden = false;
  const { clientWidth, clientHeight } = document.documentElement;
  const { offsetWidth, offsetHeight } = element;
  const left = Math.max(0, Math.min(clientX + GAP, clientWidth - offsetWidth - 4));
  const top = clientY + GAP + offsetHeight > clientHeight ? clientY - GAP - offsetHeight : clientY + GAP;
  element.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
}

export function hideTooltip(): void {
  element.hidden = true;
}
