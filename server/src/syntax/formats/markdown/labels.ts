/**
 * The labels of Markdown's nodes. A construct that HTML has a tag for is labelled with that tag, however it is written.
 */

export const ROOT = 'document';
export const FRONT_MATTER = 'front-matter';
export const DEFINITION = 'link-definition';
export const FOOTNOTE = 'footnote-definition';
/** The imports and exports of MDX. */
export const MODULE_CODE = 'module-code';
export const FORMULA = 'formula-block';

/** The level of a heading from 1 to 6, or 0 for any other label. */
export function headingLevelOf(label: string): number {
  return label.length === 2 && /^h[1-6]$/.test(label) ? Number(label[1]) : 0;
}

/**
 * Whether a label is a key of the front matter. Such labels end in a colon, so that the key `table` is not taken for a
 * table.
 */
export function isKeyLabel(label: string): boolean {
  return label.endsWith(':') && !label.startsWith(':::');
}

/** Whether a label is that of a directive, an admonition or a shortcode, which is spelt as its opening is. */
export function isMarkLabel(label: string): boolean {
  return /^[:!/={]/.test(label) && !isKeyLabel(label);
}
