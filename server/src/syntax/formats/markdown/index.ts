import { decodeHTMLStrict } from 'entities/decode';
import type { Syntax } from '../format';
import { markdownContent } from './content';
import { markdownEditor } from './editor';
import { markdownNotation } from './notation';
import { readMarkdown } from './read';

export const markdown: Syntax = {
  title: 'Markdown',
  extensions: [],
  // These count as shared so that an empty file is skipped without a message. Such files are common: to Hugo, one makes
  // a folder a section.
  sharedExtensions: ['md', 'markdown', 'mdx', 'mdown', 'mkd', 'mdoc', 'qmd', 'rmd'],
  languages: ['markdown', 'mdx'],
  isOptional: true,
  admitsJson: true,
  notation: markdownNotation,
  content: markdownContent,
  editor: markdownEditor,
  // The reader is bundled apart. Passing the decoder in spares that bundle its own copy of the table of entities.
  read: (text, options, extension) => readMarkdown(text, options, extension, decodeHTMLStrict),
};
