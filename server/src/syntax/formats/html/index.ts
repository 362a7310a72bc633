import { Buffer } from 'node:buffer';
import type { Forest } from '../forest';
import type { ReadOptions, Syntax } from '../format';
import { markupContent } from '../markup/content';
import { markupEditor } from '../markup/editor';
import { markupNotation } from '../markup/notation';
import { DIALECTS } from '../templates/dialect';
import { readHtml } from './read';

export const html: Syntax = {
  title: 'HTML',
  extensions: ['html', 'htm'],
  sharedExtensions: [...DIALECTS.keys()],
  languages: [
    'html handlebars jinja-html django-html liquid nunjucks twig erb', // pages and templates
    'vue svelte astro razor aspnetcorerazor', // components
  ].flatMap((group) => group.split(' ')),
  notation: markupNotation,
  content: markupContent,
  editor: markupEditor,
  read: (text, options, extension) => readUtf8(Buffer.from(text), options, extension),
  readUtf8,
};

function readUtf8(bytes: Buffer, options: ReadOptions, extension: string): Forest {
  return readHtml(bytes, options, DIALECTS.get(extension));
}
