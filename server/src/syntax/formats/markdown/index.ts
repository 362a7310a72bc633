import { decodeHTMLStrict } from 'entities/decode';
import type { Syntax } from '../format';
import { markdownContent } from './content';
import { markdownEditor } from './editor';
import { markdownNotation } from './notation';
import { readMarkdown } from './read';

export const markdown: Syntax = {
  title: 'Markdown',
  extensions: [],
  // An empty file is common, and no mistake: to Hugo, it makes a folder a section.
  sharedExtensions: ['md', 'markdown', 'mdx', 'mdown', 'mkd', 'mdoc', 'qmd', 'rmd'],
  languages: ['markdown', 'mdx'],
  isOptional: true,
  admitsJson: true,
  notation: markdownNotation,
  content: markdownContent,
  editor: markdownEditor,
  // The reader is bundled apart, and is spared its own copy of the table of entities.
  read: (text, options, extension) => readMarkdown(text, options, extension, decodeHTMLStrict),
};
