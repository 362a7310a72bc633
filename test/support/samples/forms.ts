import { numbered, type Files } from '../files';

export const form = (title: string, label: string, button: string) =>
  `<form><h2>${title}</h2><label>${label}<input></label><button>${button}</button></form>`;

/** Forms that are built alike, so that only their words tell the classes apart. */
export function formsByWords(count = 8): Files {
  return {
    ...numbered(count, (n) => [`login/${n}.html`, form(`Welcome back ${n}`, 'Password', 'Sign in')]),
    ...numbered(count, (n) => [`search/${n}.html`, form(`Catalogue ${n}`, 'Keywords', 'Search')]),
    ...numbered(count, (n) => [`newsletter/${n}.html`, form(`Our letter ${n}`, 'Address', 'Subscribe')]),
  };
}
