/** Every link here leads to a file, and every finding is a plain mistake, so that better rules find the same. */
import type { Files } from './support';

const MENU = ['index', 'plants', 'tools', 'events', 'contact'];
const TOPICS = [
  ...MENU,
  'soil',
  'seeds',
  'water',
  'light',
  'pests',
  'frost',
  'mulch',
  'bulbs',
  'herbs',
  'roses',
  'moss',
];

const capitalized = (word: string) => word[0].toUpperCase() + word.slice(1);

/** From 1: the line of a page's `<ul id="menu">`. */
export const MENU_LINE = 10;

export function page(topic: string, menu = MENU) {
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width">
  <title>${capitalized(topic)}</title>
</head>
<body>
  <nav>
    <ul id="menu">
${menu.map((name) => `      <li><a href="${name}.html">${capitalized(name)}</a></li>`).join('\n')}
    </ul>
  </nav>
  <main>
    <h1>${capitalized(topic)}</h1>
${`    <p>All about ${topic}.</p>\n`.repeat(1 + (topic.length % 3))}  </main>
</body>
</html>
`;
}

const without = (name: string) => MENU.filter((other) => other !== name);

/** Like pages with one menu. */
export const SITE: Files = Object.fromEntries(TOPICS.map((topic) => [`${topic}.html`, page(topic)]));

// The keys in released/ignore-all.json name what these pages and the manual's lack, so they must stay as they are.
export const DRIFTED_SITE: Files = {
  ...SITE,
  'soil.html': page('soil', without('tools')),
  'seeds.html': page('seeds', without('events')),
};

export const LONGER_MENU = [...MENU, 'roses'];

/** The menu has gained a link on two pages, and one page has no menu. */
export const EDITED_SITE: Files = {
  ...SITE,
  'index.html': page('index', LONGER_MENU),
  'moss.html': page('moss', LONGER_MENU),
  'bare.html': '<!doctype html>\n<html lang="en"><head><title>Bare</title></head><body><p>Text</p></body></html>\n',
};

const TABLE = '  <table>\n    <row><entry>1</entry><entry>2</entry></row>\n  </table>\n';
const LIST = '  <itemizedlist>\n    <listitem><para>3</para></listitem>\n  </itemizedlist>\n';

function chapter(title: string, text: string, blocks: string) {
  return `<chapter>\n  <title>${title}</title>\n  <para>${text}</para>\n${blocks}</chapter>\n`;
}

/** One translation lacks a table, one has a list too many, one is missing, and one has no source. */
export function manual(source = 'en', target = 'de'): Files {
  const english = (name: string) => chapter(capitalized(name), `This chapter is about ${name}.`, TABLE);
  const german = (name: string, blocks = TABLE) => chapter(`Zu ${name}`, `Dieses Kapitel behandelt ${name}.`, blocks);
  const current = ['intro', 'setup', 'usage', 'help'];
  return Object.fromEntries([
    ...[...current, 'short', 'long', 'new'].map((name) => [`${source}/${name}.xml`, english(name)]),
    ...[...current, 'old'].map((name) => [`${target}/${name}.xml`, german(name)]),
    [`${target}/short.xml`, german('short', '')],
    [`${target}/long.xml`, german('long', TABLE + LIST)],
  ]);
}

const filler = (n: number) => '<p>Some text.</p>'.repeat(1 + (n % 4));
export const recipe = (n: number) =>
  `<doc kind="dish"><steps><step>Stir the soup.</step><step>Bake the bread.</step></steps>${filler(n)}</doc>\n`;
export const review = (n: number) =>
  `<doc kind="opinion"><rating><star/><verdict>A dull film.</verdict></rating>${filler(n)}</doc>\n`;

/** What released/*.model were trained on, and two documents to predict. */
export const KINDS: Files = Object.fromEntries([
  ...Array.from({ length: 10 }, (_, n) => [`recipes/${n}.xml`, recipe(n)]),
  ...Array.from({ length: 10 }, (_, n) => [`reviews/${n}.xml`, review(n)]),
  ['unsorted/dish.xml', recipe(1).replace('Stir', 'Salt')],
  ['unsorted/film.xml', review(2).replace('<star/>', '<star/><star/>')],
]);

/** The content of a file that is skipped. */
export const BINARY = '\0\x01\x02\x03\0\0\0\x04'.repeat(20);
