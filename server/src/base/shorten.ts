/** At most `length` characters, the last of them an ellipsis if the text was cut. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  // A character takes two units at most, so the rest of a huge text need not be looked at.
  const characters = [...text.slice(0, 2 * length + 1)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}
