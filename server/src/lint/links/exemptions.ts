/** Finds the reasons why an address may work on the published site although its file is not here. */
import { extensionOf, lastNameOf, parentOf } from '../../base/paths';
import type { FileName } from '../../index/corpus/document';
import { isRoute, type LocalAddress } from '../../syntax/addresses/local-addresses';
import { fileNamesAround } from './file-names';
import type { FileSystem } from './file-system';
import { isRedirected } from './hosts';
import { lookUp, type Absence } from './look-up';
import { SiteRoots } from './site-roots';

/**
 * - `build`: git ignores it, or it is made or copied from a file that is here
 * - `folder`: a whole folder is absent, which a build, a package manager or another repository may supply
 * - `redirect`: the host's configuration names it
 * - `route`: a server decides what answers it
 * - `root`: it depends on which folder is the site's root
 * - `script`: a script may make the anchor, or read the fragment
 */
export type Exemption = 'build' | 'folder' | 'redirect' | 'route' | 'root' | 'script';

const OUTPUT_FOLDER = /^(?:node_modules|bower_components|jspm_packages|dist|_?build|out|target|_site|_next|webjars)$/;

/** Maps the extension of a built file to the extensions of the files that it may be built from. */
const SOURCES = new Map([
  [
    'html',
    /\.(?:mdx?|markdown|rst|adoc|org|[rq]md|ipynb|texi|pod|pug|jade|haml|njk|liquid|ejs|hbs|erb|astro|xml|dita)$/i,
  ],
  ['css', /\.(?:s[ac]ss|less|styl|pcss)$/i],
  ['js', /\.(?:[jt]sx|ts|coffee|elm|dart)$/i],
  ['pdf', /\.(?:tex|typ)$/i],
]);
/**
 * These endings mark a file that is filled in or copied before use, such as `version.xml.in` or `config.js.example`.
 */
const TEMPLATE_ENDINGS = ['in', 'tpl', 'tmpl', 'template', 'j2', 'erb', 'dist', 'example', 'sample'];

/** A server may serve the files in these folders as if they lay beside its pages. */
const SERVED_FOLDERS = ['public', 'static', 'www', 'wwwroot'];

/** Each is the manifest of a tool that builds an application around a page. */
const MANIFESTS = ['package.json', 'pubspec.yaml', 'Cargo.toml', 'go.mod', 'pom.xml', 'build.gradle', 'CMakeLists.txt'];

export interface SiteFiles {
  readonly files: FileSystem;
  readonly roots: SiteRoots;
}

export function exemptionFor(
  { files, roots }: SiteFiles,
  file: FileName,
  written: string,
  address: LocalAddress,
  absence: Absence,
): Exemption | undefined {
  const above = roots.foldersAbove(file);
  const isServed = (folder: string): boolean =>
    SERVED_FOLDERS.some(
      (name) =>
        !above.includes(`${folder}/${name}`) && lookUp(files, folder, [name, ...address.names]).state === 'found',
    );
  if (isBuilt(files, file, absence) || above.some(isServed)) return 'build';
  if (isRedirected(files, above, absence.path)) return 'redirect';
  if (address.isFromRoot ? !roots.of(file).isSure : address.levelsUp >= above.length) return 'root';
  if (isRoute(written)) return 'route';
  return absence.absentFolder === undefined ? undefined : 'folder';
}

export function hasBuildTool({ files, roots }: SiteFiles, file: FileName): boolean {
  return roots.foldersAbove(file).some((folder) => MANIFESTS.some((name) => files.list(folder)?.has(name)));
}

/** Whether a build or a package manager makes an absent file, by what the files around it show. */
export function isBuilt(files: FileSystem, file: FileName, { path, absentFolder = '' }: Absence): boolean {
  if (OUTPUT_FOLDER.test(absentFolder) || path.includes('/node_modules/') || files.isIgnored(path)) return true;
  const listing = absentFolder ? undefined : files.list(parentOf(path));
  if (TEMPLATE_ENDINGS.some((ending) => listing?.has(`${lastNameOf(path)}.${ending}`))) return true;
  const extension = extensionOf(lastNameOf(path)) || 'html';
  const sources = SOURCES.get(extension);
  if (!sources) return false;
  const namesakes = fileNamesAround(files, file).withStemOf(path);
  // If a built file of this name is in the repository, the output is committed, and the address simply points to the
  // wrong place.
  const isKept = namesakes.some((other) => extensionOf(other) === extension);
  return !isKept && namesakes.some((other) => sources.test(other));
}
