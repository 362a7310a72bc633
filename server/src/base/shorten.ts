/** Cuts a text to at most `length` characters. If anything was cut off, the last character is an ellipsis. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  // A character takes at most two UTF-16 units, so the rest of a huge text need not be looked at.
  const characters = [...text.slice(0, 2 * length + 1)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}
