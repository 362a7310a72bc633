/** Names of folders that say something other than what kind of document they hold. */
import { languagesInPath } from '../../../base/languages';

/** The parts of a software project or a site, whatever its subject. */
const PROJECT_PARTS = new Set(
  (
    'src source sources lib libs app apps main core common shared utils tools scripts bin etc config conf ' +
    'packages modules plugins extensions client server frontend backend ' +
    'test tests testing spec specs e2e fixtures testdata mocks snapshots bench benchmark benchmarks coverage ' +
    'doc docs documentation site website web www public static assets resources res demo demos ' +
    'build dist out output target generated tmp temp old backup legacy vendor thirdparty external deps contrib'
  ).split(' '),
);

const VERSION = /^(?:v\d+(?:\.[\dx]+)*|\d+(?:\.[\dx]+)+|(?:19|20)\d\d(?:-\d\d){0,2}|latest|stable)$/i;

/** Whether a folder is hidden, or named for a part of a project, a version or a date. */
export function isLayoutName(name: string): boolean {
  return name.startsWith('.') || VERSION.test(name) || PROJECT_PARTS.has(name.toLowerCase().replace(/[-_]/g, ''));
}

/** Such as `de`, `pt-BR` or Android's `values-de`. */
export function isLanguageName(name: string): boolean {
  return languagesInPath(`/${name}/`).length > 0;
}

/** Whether half of the folders are named for languages. A lone `it` or `hr` may well be something else. */
export function areLanguages(names: readonly string[]): boolean {
  const { length } = names.filter(isLanguageName);
  return length > 1 && 2 * length >= names.length;
}
