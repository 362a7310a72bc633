/** Which library a script or a style sheet is, whatever its version, build and host. */
import { languageOfName } from '../../base/languages';
import { fileNameOf, isAbsoluteOrComputed, splitSuffix } from '../../syntax/addresses/addresses';

export interface Library {
  /** The name of its package if the address has one, and else the name of its file. */
  readonly name: string;
  /** The name of its file, without version, build and extension: `jquery` for `jquery-3.7.1.min.js`. */
  readonly file: string;
  /**
   * The address up to the end of the version, which all files of one release share. It is empty if the address has no
   * such part.
   */
  readonly release: string;
  /** Whether its file holds messages in one language, of which a page loads one. */
  readonly isMessages: boolean;
}

/**
 * Matches a package and its version as package hosts and unpacked archives write them: `name@1.2`, `name/1.2.3/` or
 * `name-1.2.3/`.
 */
const RELEASE = /([^/@]+)(?:@[\^~v]?(?:\d[^/]*|latest|next)|[/-]v?\d+\.\d[^/]*(?=\/))(?=\/|$)/;
/** Parts of a file's name that tell its builds apart. */
const BUILD = /[.-](min|slim|bundle|umd|esm|[\da-f]{8,}|v?\d[\d.]*)(?=[.-]|$)/g;

export function libraryOf(address: string): Library {
  // A web font's address names the font in its query.
  const family = /[?&]family=([^:&]+)/.exec(address)?.[1];
  const [path] = splitSuffix(address.toLowerCase());
  const stem = (family?.toLowerCase() ?? fileNameOf(path)).replace(/\.(css|m?js)$/, '').replace(BUILD, '');
  const file = lettersOfName(withoutLanguage(stem).replace(/@.*/, ''));
  const isMessages = withoutLanguage(stem) !== stem;
  const release = family ? undefined : RELEASE.exec(path);
  if (!release) return { name: file, file, release: '', isMessages };
  // Some hosts have a folder such as `releases` between a package and its version.
  const name = /^(releases?|versions?|v)$/.test(release[1]) ? /([^./]+)\.[^./]+\//.exec(path)?.[1] : release[1];
  return {
    name: lettersOfName(name ?? release[1]),
    file,
    release: path.slice(0, release.index + release[0].length),
    isMessages,
  };
}

/** Whether an address names a published build, which comes from another host or has a version or a mark such as `.min`. */
export function isPublishedBuild(address: string): boolean {
  const [path] = splitSuffix(address.toLowerCase());
  return isAbsoluteOrComputed(address) || RELEASE.test(path) || fileNameOf(path).search(BUILD) >= 0;
}

/** Whether a page that loads both would load one library twice. */
export function areSameLibrary(a: Library, b: Library): boolean {
  if (a.release !== '' && b.release !== '') return a.name === b.name && (a.release !== b.release || a.file === b.file);
  return a.name === b.name || a.file === b.file;
}

/**
 * Replaces a language code at the end of a file's name, so that `datepicker-de` and `datepicker-fr` count as one
 * library.
 */
function withoutLanguage(stem: string): string {
  const [, rest, code] = /^(.+?)[._-]([a-z]{2}(?:[-_][a-z]{2})?)$/.exec(stem) ?? [];
  return code && languageOfName(code) ? `${rest} messages` : stem;
}

function lettersOfName(name: string): string {
  return name.replace(/\.js$/, '').replace(/[^\p{L}\p{N}]+/gu, '');
}
