/** Wording, and keeping users' names as text where VS Code would read markup in them. */

const ZERO_WIDTH_SPACE = '\u200b';

/** For pick lists and the status bar, which draw `$(name)` as an icon, and for notifications, which link `[a](b)`. */
export function plain(text: string): string {
  return text.replace(/([$\]])\(/g, `$1${ZERO_WIDTH_SPACE}(`);
}

export function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? noun : plural}`;
}

/** A document's or file's id as its own name and the folders before it. */
export function splitId(id: string): { name: string; folder: string } {
  const slash = id.lastIndexOf('/');
  return { name: id.slice(slash + 1), folder: id.slice(0, Math.max(slash, 0)) };
}
