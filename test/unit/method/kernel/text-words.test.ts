import { expect, test } from 'vitest';
import { splitWords } from '../../../../server/src/method/kernel/split-words';
import { textWordsOf } from '../../../../server/src/method/kernel/text-words';
import { readText } from '../../../../server/src/syntax/formats';
import { parseEntry } from '../../../../server/src/method/kernel/patterns/word-bags';
import type { Labels } from '../../../../server/src/syntax/trees/view';

function wordsIn(name: string, text: string, labels: Labels = { kind: 'tag' }) {
  const { format, trees } =
    readText(text, { name }, { attributes: true, positions: true, maxDepth: 1e6 }) ?? expect.fail();
  return [...textWordsOf(format, trees[0], text, labels)].map(([entry, count]) => {
    const { bag, context, word } = parseEntry(entry);
    return `${bag}:${context}:${word}${count > 1 ? `*${count}` : ''}`;
  });
}

test.each([
  ['signIn HTMLParser page_2', 'sign in html parser page 2'],
  ['signIn HTMLParser ÉtéCafe\u0301', 'sign in html parser été café'],
  ['Войти ВХОД', 'войти вход'],
  ['تسجيل الدخول', 'تسجيل الدخول'],
  ['हिन्दी भाषा', 'हिन्दी भाषा'],
  ['用户密码', '用户 密码'],
  ['パスワードを入力', 'パスワード を 入力'],
  ['ภาษาไทย', 'ภาษา ไทย'],
  ['ＬＯＧＩＮ', 'login'],
  [`short ${'x'.repeat(41)}`, 'short'],
])('%s has the words %s', (text, words) => expect(splitWords(text).join(' ')).toBe(words));

test('a page fills five bags, and its code none', () => {
  const page = `<meta property="og:type" content="Article"><style>p { color: red }</style>
    <script type="application/ld+json">{"@type": ["NewsArticle"], "name": "hidden"}</script>
    <a href="/cart" class="big">Buy <b>now</b></a><!-- unseen --><p>now &amp; caf&eacute;`;
  expect(wordsIn('a.html', page).sort()).toEqual([
    'headings:a:buy',
    'headings:a:now',
    'metadata:@type:article',
    'metadata:@type:news',
    'metadata:og:type:article',
    'prose:href:cart',
    'text::buy',
    'text::café',
    'text::now*2',
    'values:class:big',
    'values:property:og',
    'values:property:type',
    'values:type:application',
    'values:type:json',
    'values:type:ld',
  ]);
});

test('XML has the text of CDATA, and headings in any namespace', () => {
  expect(wordsIn('a.xml', '<d xmlns="urn:x"><title><![CDATA[Tea]]></title></d>')).toEqual([
    'text::tea',
    'headings:title:tea',
  ]);
});

test("a treebank's words are its leaves, unless the view hides them", () => {
  expect(wordsIn('a.ptb', '(S (N Tea) (N tea))')).toEqual(['text::tea*2']);
  expect(wordsIn('a.ptb', '(S (N Tea) (N tea))', { kind: 'none' })).toEqual([]);
});

test('only the start of a long text is read', () => {
  expect(wordsIn('a.xml', `<d><p>${'first '.repeat(5000)}</p><p>last</p></d>`)).not.toContain('text::last');
});

test("a value's words are paired with its attribute, without digits, however long it is", () => {
  const action = `/${'x/'.repeat(30)}signUp`;
  expect(wordsIn('a.xml', `<form action="${action}"><input name="userName2" size="20"/></form>`).sort()).toEqual([
    'values:action:sign',
    'values:action:up',
    'values:action:x*30',
    'values:name:name',
    'values:name:user',
  ]);
});
