import { parse, type DefaultTreeAdapterTypes } from 'parse5';
import { Forest, Refusal } from './forest';
import type { ReadOptions, Syntax } from './format';
import { markupNotation } from './markup-notation';
import { blankTemplates } from './templates';

type Element = DefaultTreeAdapterTypes.Element;

export const html: Syntax = {
  extensions: ['html', 'htm'],
  languages: ['html', 'handlebars', 'jinja-html', 'django-html', 'liquid', 'nunjucks', 'twig', 'erb'],
  notation: markupNotation,
  read,
};

function read(text: string, options: ReadOptions): Forest {
  const prepared = blankTemplates(text);
  if (!/<[a-z]/i.test(prepared)) throw new Refusal('it has no HTML elements');
  const forest = new Forest(options);
  const stack = [
    {
      element: undefined as Element | undefined,
      rest: elementsIn(parse(prepared, { sourceCodeLocationInfo: options.positions })),
    },
  ];
  let offset = 0;
  while (stack.length > 0) {
    const { element, rest } = stack[stack.length - 1];
    const child = rest.pop();
    if (child) {
      const tag = child.sourceCodeLocation?.startTag;
      offset = tag?.endOffset ?? offset;
      forest.open(forest.tagId(child.tagName), tag?.startOffset ?? offset, offset);
      for (const { name, value } of child.attrs) forest.attribute(name, value);
      stack.push({
        element: child,
        rest: elementsIn('content' in child ? (child as DefaultTreeAdapterTypes.Template).content : child),
      });
    } else {
      stack.pop();
      const location = element?.sourceCodeLocation;
      offset =
        location?.endTag?.endOffset ?? Math.max(offset, location?.endOffset ?? 0, location?.startTag?.endOffset ?? 0);
      if (element) forest.close(location?.endTag?.startOffset ?? offset, offset);
    }
  }
  return forest;
}

function elementsIn(parent: DefaultTreeAdapterTypes.ParentNode): Element[] {
  return parent.childNodes.filter((node) => 'tagName' in node).reverse();
}
