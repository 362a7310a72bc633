import { dataContent } from '../data/content';
import { dataEditor } from '../data/editor';
import { dataNotation } from '../data/notation';
import type { Syntax } from '../format';
import { readYaml } from './read';

export const yaml: Syntax = {
  title: 'YAML',
  extensions: [],
  // These count as shared so that a file of nothing but comments, which is common, is skipped without a message.
  sharedExtensions: ['yaml', 'yml'],
  languages: ['yaml'],
  isOptional: true,
  admitsJson: true,
  notation: dataNotation,
  content: dataContent,
  editor: dataEditor,
  read: readYaml,
};
