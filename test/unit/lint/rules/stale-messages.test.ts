import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../../server/src/syntax/edits/edits';
import { Site } from '../../../support/site';

type Files = Record<string, string>;

async function messagesIn(files: Files) {
  return (await new Site(Object.entries(files)).findings('stale')).map(({ message }) => message);
}

/** The last file after its fix, which must leave nothing to insert. */
async function fixed(files: Files) {
  const site = new Site(Object.entries(files));
  const [id, text] = Object.entries(files).at(-1) ?? ['', ''];
  const editsOf = async () =>
    (await site.findingsIn(id, 'stale')).flatMap(({ fixes = [] }) => fixes.flatMap((fix) => fix.edits));
  site.write(id, applyEdits(text, await editsOf()));
  expect(await editsOf()).toEqual([]);
  return site.texts.get(id);
}

const string = (name: string, text = 'Some text') => `<string name="${name}">${text}</string>`;
const items = (tag: string, texts: string[]) => `<${tag} name="a">${texts.join('')}</${tag}>`;
const array = (...texts: string[]) =>
  items(
    'string-array',
    texts.map((text) => `<item>${text}</item>`),
  );
const plurals = (forms: Files) =>
  items(
    'plurals',
    Object.entries(forms).map(([form, text]) => `<item quantity="${form}">${text}</item>`),
  );
const resources = (content: string) => `<resources>${content}</resources>`;
const android = (source: string, translation: string, language = 'de') => ({
  'values/strings.xml': resources(source),
  [`values-${language}/strings.xml`]: resources(translation),
});
const json = (source: object, translation: object, language = 'de') => ({
  'en.json': JSON.stringify({ title: 'The shed', more: 'More tools', ...source }),
  [`${language}.json`]: JSON.stringify({ title: 'Schuppen', more: 'Mehr', ...translation }),
});
const resx = (...entries: string[]) =>
  `<root><resheader name="version"><value>2</value></resheader>${entries.join('')}</root>`;
const data = (name: string, text = 'Text', more = '') => `<data name="${name}"${more}><value>${text}</value></data>`;
const xliff1 = (units: string) => `<xliff version="1.2"><file original="app"><body>${units}</body></file></xliff>`;
const unit = (id: string, source: string, target?: string) =>
  `<trans-unit id="${id}"><source>${source}</source>${target === undefined ? '' : `<target>${target}</target>`}</trans-unit>`;
const xliff2 = (id: string, sides: string) =>
  `<xliff version="2.0"><file id="f"><unit id="${id}"><segment>${sides}</segment></unit></file></xliff>`;
const qt = (...messages: [source: string, translation: string][]) =>
  `<TS><context><name>Shed</name>${messages.map(([a, b]) => `<message><source>${a}</source><translation>${b}</translation></message>`).join('')}</context></TS>`;

describe('keys', () => {
  it.each<[string, Files, string]>([
    [
      'a renamed one in Android',
      android(string('a') + string('prune'), string('a') + string('trim')),
      'This file lacks the entry "prune" that values/strings.xml has, and has the entry "trim" that the source does not have.',
    ],
    [
      'resx, without what the designer keeps',
      {
        'Shed.resx': resx(data('a'), data('Prune'), data('&gt;&gt;a.Name'), data('a.Size', '1, 2', ' type="Size"')),
        'Shed.it.resx': resx(data('a')),
      },
      'This file lacks the entry "Prune" that Shed.resx has.',
    ],
    [
      'XLIFF, whose targets are not extra',
      { 'app.xlf': xliff1(unit('a', 'Dig') + unit('weed', 'Weed')), 'app.fr.xlf': xliff1(unit('a', 'Dig', 'Bêcher')) },
      'This file lacks the entry "weed" that app.xlf has.',
    ],
    [
      'Qt',
      { 'shed_en.xml': qt(['Dig', ''], ['Prune', '']), 'shed_de.xml': qt(['Dig', 'Graben']) },
      'This file lacks the entry "Prune" that shed_en.xml has.',
    ],
    [
      'nested JSON, without addresses and numbers',
      json(
        { menu: { open: 'Open it', shut: 'Shut it', help: 'https://example.org', size: 3 } },
        { menu: { open: 'Auf' } },
      ),
      'This file lacks the entry "menu.shut" that en.json has.',
    ],
    [
      'ARB, without its descriptions',
      {
        'app_en.arb': '{"@@locale": "en", "a": "Dig", "@a": {"description": "A verb"}, "b": "Sow"}',
        'app_pt_BR.arb': '{"@@locale": "pt_BR", "a": "Cavar"}',
      },
      'This file lacks the entry "b" that app_en.arb has.',
    ],
    [
      "YAML under Rails' language",
      { 'en.yml': 'en:\n  a: Dig\n  b: Sow\n', 'de.yml': 'de:\n  a: Graben\n' },
      'This file lacks the entry "b" that en.yml has.',
    ],
    [
      'messages with descriptions',
      json({ a: { message: 'Dig', description: 'A verb' }, b: { message: 'Sow' } }, { a: { message: 'Graben' } }),
      'This file lacks the entry "b" that en.json has.',
    ],
    [
      'keys that only look like plural forms',
      json({ step_one: 'Dig', step_two: 'Sow' }, { step_one: 'Graben' }),
      'This file lacks the entry "step_two" that en.json has.',
    ],
  ])('%s', async (_, files, message) => {
    expect(await messagesIn(files)).toEqual([message]);
  });

  it.each<[string, Files]>([
    [
      'references, colours and bare placeholders',
      android(
        `${string('a')}${string('b', '@string/a')}${string('c', '%1$s: %2$s')}<color name="d">red</color>`,
        string('a'),
      ),
    ],
    [
      'an entry in another file of its folder',
      { ...android(string('a') + string('b'), string('a')), 'values-de/more.xml': resources(string('b')) },
    ],
    [
      'a region whose language is there',
      {
        ...android(string('a') + string('b'), string('a') + string('b')),
        'values-de-rAT/strings.xml': resources(string('a')),
      },
    ],
    ['a regional English', android(string('a') + string('b'), string('a'), 'en-rGB')],
    [
      'settings that are named like a language',
      { 'build.json': '{"target": "es5", "strict": true}', 'build.es.json': '{"target": "es6", "x": "y z"}' },
    ],
  ])('are not asked for with %s', async (_, files) => {
    expect(await messagesIn(files)).toEqual([]);
  });

  it('do not fall back to another script', async () => {
    const files = {
      ...android(string('a') + string('b'), string('a') + string('b'), 'zh'),
      'values-zh-rTW/strings.xml': resources(string('a')),
    };
    expect(await messagesIn(files)).toEqual(['This file lacks the entry "b" that values/strings.xml has.']);
  });
});

describe('placeholders', () => {
  const faultsOf = async (files: Files) =>
    (await messagesIn(files)).map((message) =>
      message.replace(/^The message "\w+" |(, where| that) \S+ (has|does not have)/g, '|'),
    );

  it.each([
    ['%1$s of %2$d', '%2$d von %1$s', []],
    ['%s of %d', '%2$d von %1$s', []],
    ['%d left', '%s übrig', []],
    ['5% discount', '5 % Rabatt', []],
    ['Hello %1$s', 'Hallo', ['|lacks the placeholder "%1$s"|.']],
    ['Hello %1$s', 'Hallo %1$', ['|has "%1$"| "%1$s".']],
    ['Hello %1$s', 'Hallo %1$d', ['|has "%1$d"| "%1$s".']],
    ['Hello %s', 'Hallo %s %s', ['|has the placeholder "%s"|.']],
    ['Sow %d rows of %s in %s', 'Reihen von %s in %s säen', ['|lacks the placeholder "%d"|.']],
    ['Sow %s in %s', '%d Reihen von %s in %s säen', ['|has the placeholder "%d"|.']],
    ['%d%% done', '%d% fertig', ['|has the broken placeholder "% fertig".']],
  ])('in Android, %s and %s', async (source, translation, faults) => {
    expect(await faultsOf(android(string('a', source), string('a', translation)))).toEqual(faults);
  });

  it.each([
    ['From {0} to {1}', 'Nach {1} von {0}', []],
    ['Hello {{name}}', 'Hallo {{ name }}', []],
    ['Done: {share}%', 'Bitti: %{share}', []],
    ['On %b %d, %Y', 'Am %e. %B', []],
    ['Hello {0}', '', []],
    ['{who, select, she {Her bed} other {Their bed}}', 'Ihr Beet', []],
    ['{n, plural, one {# pot} other {# pots}}', "{n, plural, =1 {l'un} other {{n} Töpfe}}", []],
    ['Hello {0}', 'Hallo {0', ['|lacks the placeholder "{0}"|.']],
    ['Hello {{name}}', 'Hallo {name}', ['|has "{name}"| "{{name}}".']],
    ['Hello %{name}', 'Hallo %{Name}', ['|has "%{Name}"| "%{name}".']],
    [
      '{n, plural, one {# pot} other {# pots}}',
      '{n, plural, one {# Topf} andere {# Töpfe}}',
      ['|has the broken placeholder "{n, plural, …}".'],
    ],
  ])('in JSON, %s and %s', async (source, translation, faults) => {
    expect(await faultsOf(json({ a: source }, { a: translation }))).toEqual(faults);
  });

  it.each<[string, Files, string]>([
    [
      'resx',
      { 'a.resx': resx(data('a', '{0:N} {{x}}')), 'a.de.resx': resx(data('a', '{0} {')) },
      '|has the broken placeholder "{".',
    ],
    [
      'Qt',
      { 'a_en.xml': qt(['%1s', '']), 'a_de.xml': qt(['%1s', '1%s']) },
      'The message "%1s" lacks the placeholder "%1"|.',
    ],
    [
      'XLIFF 2',
      {
        'a.xlf': xliff2('a', '<source>Hi <ph id="0"/></source>'),
        'a.de.xlf': xliff2('a', '<source>Hi</source><target>Hallo</target>'),
      },
      '|lacks the placeholder "<ph id="0">"|.',
    ],
  ])('in %s', async (_, files, fault) => {
    expect(await faultsOf(files)).toEqual([fault]);
  });
});

describe('plurals and arrays', () => {
  const POTS = plurals({ one: '%d pot', other: '%d pots' });
  const ICU_POTS = '{n, plural, one {# pot} other {# pots}}';
  const lacks = (forms: string) => [`The message "a" lacks the plural ${forms} that this language needs.`];

  it.each<[string, Files, string[]]>([
    ['Japanese has one form', android(POTS, plurals({ other: '%d 鉢' }), 'ja'), []],
    ['one may be spelt out', android(POTS, plurals({ one: 'Un pot', other: '%d pots' }), 'fr'), []],
    [
      'French needs other',
      android(POTS, plurals({ one: '%d pot', many: '%d pots' }), 'fr'),
      lacks('form "other" (as for 2)'),
    ],
    [
      'i18next has suffixes',
      json({ a_one: '{{count}} pot', a_other: '{{count}} pots' }, { a_one: '{{count}} a', a_few: '{{count}} b' }, 'pl'),
      lacks('form "many" (as for 5)'),
    ],
    [
      'ICU has them inside',
      json({ a: ICU_POTS }, { a: '{n, plural, one {# a} other {# b}}' }, 'cs'),
      lacks('form "few" (as for 2)'),
    ],
    [
      'other may say what many would',
      json({ a: ICU_POTS }, { a: '{n, plural, =1 {# a} few {# b} other {# c}}' }, 'ru'),
      [],
    ],
    ['one text may fit every count', json({ a: ICU_POTS }, { a: '{n, plural, other {# objekt}}' }, 'sv'), []],
    [
      'an array is short',
      android(array('Hoe', 'Rake'), array('Hacke')),
      ['The array "a" has 1 item, where values/strings.xml has 2.'],
    ],
  ])('%s', async (_, files, messages) => {
    expect(await messagesIn(files)).toEqual(messages);
  });
});

describe('the fix', () => {
  it.each<[string, Files, string]>([
    [
      'JSON, with a whole group',
      { 'en.json': '{"a": "Dig", "b": "Sow", "c": {"d": "Hoe"}, "e": "Mow"}', 'de.json': '{"a": "Graben"}' },
      '{"a": "Graben", "b": "Sow", "c": {"d": "Hoe"}, "e": "Mow"}',
    ],
    [
      'JSON, past what is not asked for',
      { 'en.json': '{"a": "Dig", "size": 3, "b": "Sow", "c": "Hoe"}', 'de.json': '{}' },
      '{\n  "a": "Dig",\n  "b": "Sow",\n  "c": "Hoe"\n}',
    ],
    [
      "YAML, under the translation's language",
      { 'en.yml': 'en:\n  a: Dig\n  b:\n    c: Sow\n    d: Hoe\n  e: Mow\n', 'de.yml': 'de:\n  b:\n    c: Säen\n' },
      'de:\n  a: Dig\n  b:\n    c: Säen\n    d: Hoe\n  e: Mow\n',
    ],
    [
      'XLIFF',
      { 'a.xlf': xliff1(unit('a', 'Dig') + unit('b', 'Sow')), 'a.de.xlf': xliff1(unit('a', 'Dig', 'Graben')) },
      xliff1(unit('a', 'Dig', 'Graben') + unit('b', 'Sow')),
    ],
  ])('inserts into %s', async (_, files, expected) => {
    expect(await fixed(files)).toBe(expected);
  });
});
