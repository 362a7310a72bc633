import { Buffer, isAscii } from 'node:buffer';
import type { Forest } from '../forest';
import type { ReadOptions, Syntax } from '../format';
import { markupNotation } from '../markup-notation';
import { XmlReader } from './reader';

export const xml: Syntax = {
  extensions: [
    'xml xhtml svg xsd xsl xslt rng sch wsdl xpl xlf xliff tmx', // the XML family, and translation
    'dita ditamap ditaval bookmap dbk docbook nxml jats tei opf ncx mml fodt', // publishing
    'rss atom opml kml gpx gml graphml musicxml phyloxml nexml sbml xmi bpmn', // feeds and data
    'xaml axaml csproj vbproj fsproj vcxproj props targets resx nuspec wxs fxml xib storyboard plist', // programs
  ].flatMap((group) => group.split(' ')),
  languages: ['xml', 'xsl', 'svg', 'xhtml', 'xaml', 'dita'],
  notation: markupNotation,
  read: (text, options) => new XmlReader(text, options).read(),
  readUtf8,
};

const NOT_ASCII = /[\x80-\uffff]/;

/**
 * Decoding UTF-8 takes as long as finding the elements, and few files have anything but ASCII in their names.
 * So a byte is first taken for a character, and the file is read again if that could have mattered.
 */
function readUtf8(bytes: Buffer, options: ReadOptions): Forest {
  if (isAscii(bytes)) return new XmlReader(bytes.toString('latin1'), options).read();
  if (!options.positions) {
    const decodeValue = (raw: string): string => (NOT_ASCII.test(raw) ? Buffer.from(raw, 'latin1').toString() : raw);
    const forest = new XmlReader(bytes.toString('latin1'), options, decodeValue).read();
    const isAsciiOnly = (names: readonly string[] = []): boolean => !names.some((name) => NOT_ASCII.test(name));
    const { fault, trees } = forest;
    if (!fault && isAsciiOnly(trees[0].tags) && trees.every((tree) => isAsciiOnly(tree.attributes?.names)))
      return forest;
  }
  return new XmlReader(bytes.toString(), options).read();
}
