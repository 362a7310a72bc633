import { MENU, page, pages, withLinkedFiles } from '../support/samples/pages';

const withCrlf = (text: string) => text.replaceAll('\n', '\r\n');

/** Its menu lacks a link that the other pages have. */
export const DRIFTED = 'My Site/0.html';
export const MENDED = withCrlf(page(0));

export const SITE = Object.fromEntries(
  Object.entries(withLinkedFiles(pages(20, (n) => (n === 0 ? { menu: MENU.toSpliced(2, 1) } : {})))).map(
    ([name, text]) => [`My Site/${name}`, withCrlf(String(text))],
  ),
);

/** Node writes a drive's letter as a capital, and VS Code does not. */
export const withOtherDriveCase = (file: string) => file[0].toLowerCase() + file.slice(1);
