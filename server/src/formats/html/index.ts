import { Buffer } from 'node:buffer';
import type { Syntax } from '../format';
import { markupNotation } from '../markup/notation';
import { readHtml } from './read';

export const html: Syntax = {
  extensions: ['html', 'htm'],
  languages: ['html', 'handlebars', 'jinja-html', 'django-html', 'liquid', 'nunjucks', 'twig', 'erb'],
  notation: markupNotation,
  read: (text, options) => readHtml(Buffer.from(text), options),
  readUtf8: readHtml,
};
