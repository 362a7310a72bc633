/** Wording, and keeping users' names as text where VS Code would read markup in them. */
import type { DocumentInfo } from '../../server/src/lsp/protocol';
import { percent } from '../webview/shared/text';

export { count, describeGap, fileName, integer, languageName, percent, shorten } from '../webview/shared/text';

const ZERO_WIDTH_SPACE = '\u200b';

/** For pick lists and the status bar, which draw `$(name)` as an icon, and for notifications, which link `[a](b)`. */
export function plain(text: string): string {
  return text.replace(/([$\]])\(/g, `$1${ZERO_WIDTH_SPACE}(`);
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
