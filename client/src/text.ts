/** Wording, and keeping users' names as text where VS Code would read markup in them. */
import type { DocumentInfo } from '../../server/src/lsp/protocol';

const ZERO_WIDTH_SPACE = '\u200b';

/** For pick lists and the status bar, which draw `$(name)` as an icon, and for notifications, which link `[a](b)`. */
export function plain(text: string): string {
  return text.replace(/([$\]])\(/g, `$1${ZERO_WIDTH_SPACE}(`);
}

/** Never rounds some to none, or most to all. */
export function percent(share: number): string {
  const rounded = Math.round(share * 100);
  if (rounded === 0 && share > 0) return '<1%';
  // The cosine of two equal vectors may be a rounding error short of 1.
  return `${share < 1 - 1e-9 ? Math.min(rounded, 99) : 100}%`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? noun : plural}`;
}

/** A document's or file's id as its own name and the folders before it. */
export function splitId(id: string): { name: string; folder: string } {
  const slash = id.lastIndexOf('/');
  return { name: id.slice(slash + 1), folder: id.slice(0, Math.max(slash, 0)) };
}

type Prediction = NonNullable<DocumentInfo['prediction']>;

export function predictionLabel(prediction: Prediction): string {
  return prediction.unlikeEveryClass ? 'unlike every class' : `${prediction.class}? ${percent(prediction.confidence)}`;
}

export function explainPrediction(id: string, prediction: Prediction): string {
  return prediction.unlikeEveryClass
    ? `${id} is unlike every class. The best guess is ${prediction.class}.`
    : `${id} has no class. It looks like ${prediction.class}, with ${percent(prediction.confidence)} confidence.`;
}

/** A subtree's notation, for a row that has one line. */
export function oneLine(text: string): string {
  return text.replace(/>\s+</g, '><').replace(/\s+/g, ' ');
}

export function shorten(text: string, length: number): string {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}
