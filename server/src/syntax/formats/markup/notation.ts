import type { Notation } from '../format';

const element = (label: string): string => label || '*';

/**
 * The text of a start tag. In the view `tag+class`, a label has the form "tag .one .two", and its classes are shown as
 * an attribute.
 */
function startTag(label: string): string {
  const [tag, ...classes] = label.split(' .');
  return classes.length > 0 ? `${element(tag)} class="${classes.join(' ')}"` : element(tag);
}

export const markupNotation: Notation = {
  leaf: (label) => `<${startTag(label)}/>`,
  open: (label) => `<${startTag(label)}>`,
  close: (label) => `</${element(label.split(' .')[0])}>`,
  separator: '',
  name: (label) => (label ? `<${startTag(label)}>` : 'element'),
};
