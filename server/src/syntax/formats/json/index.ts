import { dataContent } from '../data/content';
import { dataEditor } from '../data/editor';
import { dataNotation } from '../data/notation';
import type { Syntax } from '../format';
import { readJson } from './read';

export const json: Syntax = {
  title: 'JSON',
  extensions: ['json', 'jsonc', 'jsonl', 'ndjson', 'jsonld', 'geojson', 'arb'],
  languages: ['json', 'jsonc', 'jsonl'],
  isOptional: true,
  admitsJson: true,
  notation: dataNotation,
  content: dataContent,
  editor: dataEditor,
  read: readJson,
};
