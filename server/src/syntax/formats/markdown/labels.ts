/** The labels of Markdown's nodes. What HTML has a tag for goes by that tag, whichever way it is written. */

export const ROOT = 'document';
export const FRONT_MATTER = 'front-matter';
export const DEFINITION = 'link-definition';
export const FOOTNOTE = 'footnote-definition';
/** The imports and exports of MDX. */
export const MODULE_CODE = 'module-code';
export const FORMULA = 'formula-block';

/** 0 for a label that is no heading's. */
export function headingLevelOf(label: string): number {
  return label.length === 2 && /^h[1-6]$/.test(label) ? Number(label[1]) : 0;
}

/** A key of the front matter ends in a colon, so that `table:` is no table. */
export function isKeyLabel(label: string): boolean {
  return label.endsWith(':') && !label.startsWith(':::');
}

/** Whether a label is that of a directive, an admonition or a shortcode, which is spelt as its opening is. */
export function isMarkLabel(label: string): boolean {
  return /^[:!/={]/.test(label) && !isKeyLabel(label);
}
