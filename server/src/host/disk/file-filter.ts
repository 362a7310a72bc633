import { withoutLanguageSuffix } from '../../base/languages';
import { lastNameOf, pathInside } from '../../base/paths';
import type { Config } from '../../index/config/config';
import { matcherOf, type Matcher } from '../../index/config/globs';
import { formatOfName } from '../../syntax/formats';
import { optionalFormatOf } from '../../syntax/formats/detect';
import type { Format } from '../../syntax/formats/format';
import { SYNTAXES } from '../../syntax/formats/syntaxes';
import { GitIgnore } from './gitignore';
import { childPath } from './paths';
import { isScratchName } from './replace-content';

export const NEVER_READ: ReadonlySet<string> = new Set(['node_modules', '.git', '.hg', '.svn']);

/** Qt's `app_de.ts` and Windows' `.resw` are XML. They are read where they are paired by language, and nowhere else. */
const MESSAGE_FILE = /(?:^|[._-])[a-z]{2,3}(?:[_-]\w{2,4})?\.ts$|\.resw$/;

/** Which files of a folder are documents, or may be. Each test takes an absolute path. */
export class FileFilter {
  /** The optional formats whose extensions `include` spells out. */
  readonly includedFormats: readonly Format[];
  private gitIgnore?: GitIgnore;
  private readonly excluded: Matcher[];
  private readonly included?: Matcher;
  private readonly formats: [Matcher, Format][];

  /** The configuration's globs are relative to `base`, and the editor's to `top`. */
  constructor(
    readonly top: string,
    private readonly base: string,
    private readonly config: Config,
    private readonly editorExcludes: readonly string[],
  ) {
    // In the editor's settings, a glob without a slash matches at the top only.
    const anchored = editorExcludes.map((glob) => (glob.includes('/') ? glob : `/${glob}`));
    this.excluded = [...matchersUnder(base, config.exclude), ...matchersUnder(top, anchored)];
    [this.included] = matchersUnder(base, config.include);
    this.formats = [...config.formats].map(([glob, format]) => [matchersUnder(base, [glob])[0], format]);
    const extensions = config.include.flatMap((glob) => /\.\{?([\w,]+)\}?$/.exec(glob)?.[1].split(',') ?? []);
    this.includedFormats = extensions.flatMap((extension) => optionalFormatOf(`.${extension}`) ?? []);
    this.gitIgnore = new GitIgnore(top, (path, name) => this.mayBeDocument(path, name) && !this.isOptional(path, name));
  }

  /** A copy of this filter that also admits what git ignores. */
  withoutGitIgnore(): FileFilter {
    const filter = new FileFilter(this.top, this.base, this.config, this.editorExcludes);
    filter.gitIgnore = undefined;
    return filter;
  }

  /** Gives the test for the entries of a folder. The folder itself is not tested, since a crawl has done that already. */
  within(folder: string): (path: string, name: string, isFolder: boolean) => boolean {
    const isIgnored = this.gitIgnore?.within(folder);
    return (path, name, isFolder) => {
      if (isFolder ? NEVER_READ.has(name) : !this.mayBeDocument(path, name)) return false;
      return !this.excluded.some((matches) => matches(path)) && !isIgnored?.(path, isFolder);
    };
  }

  /** Whether a crawl from the top would come to this path. */
  admits(path: string, isFolder: boolean): boolean {
    const names = pathInside(this.top, path)?.split('/');
    if (!names) return path === this.top;
    let folder = this.top;
    return names.every((name, at) => {
      const admits = this.within(folder);
      folder = childPath(folder, name);
      return admits(folder, name, isFolder || at < names.length - 1);
    });
  }

  mappedFormat(path: string): Format | undefined {
    return this.formats.length > 0 ? this.formats.find(([matches]) => matches(path))?.[1] : undefined;
  }

  /** Whether an admitted file is read only if the workspace decides so, as Markdown, JSON and YAML are. */
  isOptional(path: string, name = lastNameOf(path)): boolean {
    const format = formatOfName(name);
    const isByName = format ? SYNTAXES[format].isOptional : !this.included && mayBePaired(name);
    return (isByName ?? false) && this.mappedFormat(path) === undefined;
  }

  private mayBeDocument(path: string, name: string): boolean {
    if (isScratchName(name)) return false;
    if (this.included) return this.included(path);
    return (formatOfName(name) ?? this.mappedFormat(path)) !== undefined || mayBePaired(name);
  }
}

/** Whether a name may be that of a translation, such as `index.html.de` or `app_de.ts`. */
function mayBePaired(name: string): boolean {
  const plain = withoutLanguageSuffix(name);
  return plain === name ? MESSAGE_FILE.test(name) : formatOfName(plain) !== undefined;
}

function matchersUnder(base: string, globs: readonly string[]): Matcher[] {
  if (globs.length === 0) return [];
  const matches = matcherOf(globs);
  // `--config` may name a file that does not lie above the documents. Globs for any depth still apply then.
  return [(path) => matches(pathInside(base, path) ?? lastNameOf(path))];
}
