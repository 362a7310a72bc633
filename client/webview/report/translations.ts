/** The report's section on translations, which is there only if there are any. */
import type { LanguageOverview, StalePage } from '../../../server/src/lsp/protocol';
import { h, show, type Child } from '../shared/dom';
import type { Host } from '../shared/host';
import { Table, type Column } from '../shared/table';
import { describeGap, integer, languageName } from '../shared/text';
import { documentName, meter, note, section } from '../shared/widgets';

/** A page that needs work. */
interface Task {
  readonly language: string;
  readonly path: string;
  readonly state: string;
}

const PAGE_SIZE = 12;

export class Translations {
  readonly element = h('div', { class: 'translations' });
  private readonly languages = new Table<LanguageOverview>({
    label: 'Languages',
    pageSize: PAGE_SIZE,
    columns: [
      { title: 'Language', class: 'unbroken', cell: ({ language }) => languageName(language) },
      ...(['Current', 'Behind', 'Untranslated', 'Orphaned'] as const).map(countColumn),
      { title: 'Share that is current', class: 'wide', cell: (row) => meter(shareCurrent(row)) },
    ],
  });
  private readonly tasks: Table<Task>;

  constructor(host: Host) {
    this.tasks = new Table<Task>({
      label: 'Pages that need work',
      pageSize: PAGE_SIZE,
      columns: [
        { title: 'Page', class: 'wide', cell: ({ path }) => documentName(host, path) },
        { title: 'Language', class: 'unbroken optional', cell: ({ language }) => languageName(language) },
        { title: 'State', class: 'unbroken', cell: ({ state }) => state },
      ],
    });
  }

  render(languages: readonly LanguageOverview[]): void {
    show(this.element, languages.length > 0 && this.sectionOf(languages));
  }

  private sectionOf(languages: readonly LanguageOverview[]): Child {
    const tasks = tasksOf(languages);
    return section(
      'Translations',
      note('A page is behind if its blocks are not those of its source, or if git shows that the source was reworded.'),
      this.languages.render(languages),
      tasks.length > 0 && this.tasks.render(tasks),
    );
  }
}

function countColumn(title: 'Current' | 'Behind' | 'Untranslated' | 'Orphaned'): Column<LanguageOverview> {
  const state = title.toLowerCase() as Lowercase<typeof title>;
  return { title, class: 'number', cell: (row) => integer(row[state].length) };
}

function shareCurrent({ current, behind, untranslated }: LanguageOverview): number {
  return current.length / Math.max(1, current.length + behind.length + untranslated.length);
}

/** The pages that are furthest behind come first. */
function tasksOf(languages: readonly LanguageOverview[]): Task[] {
  const gapOf = ({ missing, extra, faults = 0, reworded = 0 }: StalePage): number =>
    missing + extra + faults + reworded;
  const behind = languages.flatMap(({ language, behind }) => behind.map((page) => ({ language, ...page })));
  const inState = (state: 'orphaned' | 'untranslated'): Task[] =>
    languages.flatMap((overview) => overview[state].map((path) => ({ language: overview.language, path, state })));
  return [
    ...behind.sort((a, b) => gapOf(b) - gapOf(a)).map((page) => ({ ...page, state: `behind: ${describeGap(page)}` })),
    ...inState('orphaned'),
    ...inState('untranslated'),
  ];
}
