import { Buffer, isAscii } from 'node:buffer';
import type { Forest } from '../forest';
import type { ReadOptions, Syntax } from '../format';
import { markupContent } from '../markup/content';
import { markupEditor } from '../markup/editor';
import { markupNotation } from '../markup/notation';
import { utf16Offsets } from '../markup/utf8';
import { readXml } from './templates';

export const xml: Syntax = {
  title: 'XML',
  extensions: [
    'xml xhtml svg xsd xsl xslt rng sch wsdl xpl xlf xliff tmx', // the XML family, and translation
    'dita ditamap ditaval bookmap dbk docbook nxml jats tei opf ncx mml fodt', // publishing
    'rss atom opml kml gpx gml graphml musicxml phyloxml nexml sbml xmi bpmn', // feeds and data
    'xaml axaml csproj vbproj fsproj vcxproj props targets resx nuspec wxs fxml xib storyboard plist', // programs
  ].flatMap((group) => group.split(' ')),
  languages: ['xml', 'xsl', 'svg', 'xhtml', 'xaml', 'dita'],
  notation: markupNotation,
  content: markupContent,
  editor: markupEditor,
  read: (text, options) => readUtf8(Buffer.from(text), options),
  readUtf8,
};

/** Reads XML from its bytes, since decoding them would take as long as finding the elements. */
function readUtf8(bytes: Buffer, options: ReadOptions): Forest {
  const forest = readXml(bytes, options);
  if (((options.positions && !options.byteOffsets) || forest.fault) && !isAscii(bytes))
    forest.convertOffsets(utf16Offsets(bytes));
  return forest;
}
