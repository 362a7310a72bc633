import { html } from 'parse5';
import { NameCache, type WrittenName } from '../markup/name-cache';

export interface Name extends WrittenName {
  /** With its ASCII letters in lower case. */
  readonly name: string;
  readonly tagID: html.TAG_ID;
}

export const names = new NameCache<Name>((written, spelling) => {
  const name = written.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()).replaceAll('\0', '\ufffd');
  return { written, spelling, name, tagID: html.getTagID(name) };
});
