import type { Notation } from '../format';

const element = (label: string): string => label || '*';

/** A label of the view `tag+class` is "tag .one .two": only the start tag shows the classes. */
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
