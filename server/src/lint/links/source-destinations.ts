/**
 * Works out where an address leads in a page's *source*, which is a file such as Markdown that a site generator turns
 * into a page. The generator may rewrite its addresses.
 */
import { languageOfName, languagesInPath } from '../../base/languages';
import { lastNameOf, parentOf } from '../../base/paths';
import type { FileName } from '../../index/corpus/document';
import { parseLocalAddress, type LocalAddress } from '../../syntax/addresses/local-addresses';
import { loosePageNameOf } from '../../syntax/addresses/loose-names';
import type { DeadEnd, Destination, Destinations } from './destinations';
import { isBuilt, type Exemption } from './exemptions';
import { fileNamesAround } from './file-names';
import type { FileSystem } from './file-system';
import { isRedirected } from './hosts';
import type { Absence } from './look-up';
import { pathInWorkspaceOf } from './provenance';
import { formOf, readingsOf } from './source-look-up';

/**
 * Matches the configuration files of site generators, which may define a redirect or a page without a source. Docsify
 * keeps its configuration in `index.html`.
 */
const SITE_CONFIGURATION =
  /^(?:mkdocs\.ya?ml|(?:docusaurus|astro|next)\.config\.\w+|book\.toml|(?:docs|mint)\.json|\.?redirect\w*\.\w+|index\.html)$/;

const UNKNOWN: Destination = { state: 'unknown' };
/**
 * Matches the fragments that work without a heading of that name: lines of a listing, footnotes, tabs, and the names of
 * an API.
 */
const NO_HEADING = /^(?:readme|_top|__.*|L\d+(?:-L\d+)?|fn(?:ref)?[:-]?\d.*)$|[/.:+]/;

export function destinationInSource(destinations: Destinations, file: FileName, written: string): Destination {
  const address = parseLocalAddress(written);
  if (!address) return UNKNOWN;
  const { files, roots } = destinations;
  if (address.isSamePage) return withAnchor(destinations, address, parentOf(file.path), [file.path]);
  const readings = readingsOf(files, file.path, roots.foldersAbove(file), address);
  const found = readings.flatMap(({ from, lookup }) => (lookup.state === 'found' ? { from, path: lookup.path } : []));
  if (found.length > 0) {
    return withAnchor(
      destinations,
      address,
      found[0].from,
      found.map(({ path }) => path),
    );
  }
  if (readings.some(({ lookup }) => lookup.state === 'absent' && files.isIgnored(lookup.path))) return UNKNOWN;
  const { from, lookup } =
    readings.find(({ lookup }) => lookup.state === 'other case') ??
    readings.find(({ lookup }) => lookup.state === 'absent' && lookup.absentFolder === undefined) ??
    readings[0];
  if (lookup.state === 'unknown' || lookup.state === 'found') return UNKNOWN;
  const deadEnd = { state: 'dead', address, from, path: lookup.path } as const;
  if (lookup.state === 'other case') return { ...deadEnd, lacks: 'case' };
  return { ...deadEnd, lacks: 'file', exemption: exemptionInSource(destinations, file, address, lookup) };
}

function withAnchor(
  destinations: Destinations,
  address: LocalAddress,
  from: string,
  paths: readonly string[],
): Destination {
  const { fragment } = address;
  const path = paths.find((one) => NO_HEADING.test(fragment) || destinations.hasAnchor(one, fragment) !== false);
  if (path !== undefined) return { state: 'alive', path };
  const target = destinations.documentAt(paths[0]);
  const exemption = target && destinations.corpus.links.of(target).hasScripts ? 'script' : undefined;
  return { state: 'dead', lacks: 'anchor', address, from, path: paths[0], exemption };
}

function exemptionInSource(
  destinations: Destinations,
  file: FileName,
  address: LocalAddress,
  absence: Absence,
): Exemption | undefined {
  const { files, roots } = destinations;
  const above = roots.foldersAbove(file);
  const form = formOf(address);
  if (form !== 'route' && isBuilt(files, file, absence)) return 'build';
  if (isRedirected(files, above, absence.path) || isConfigured(files, above, absence.path)) return 'redirect';
  // On a host such as GitHub, an address like `../../issues` climbs out of the repository's files and still works.
  if (!address.isFromRoot && address.levelsUp >= above.length) return 'root';
  if (address.isFromRoot && (absence.absentFolder !== undefined || address.names.length === 1)) return 'root';
  // A generator may fill a folder that is absent or all but empty, as with the pages of an API.
  const beside = absence.absentFolder === undefined ? (files.list(parentOf(absence.path))?.keys() ?? []) : [];
  if (form === 'route' && [...beside].every((name) => name.startsWith('.'))) return 'route';
  return absence.absentFolder === undefined ? undefined : 'folder';
}

function isConfigured(files: FileSystem, folders: readonly string[], path: string): boolean {
  const name = lastNameOf(path).replace(/\.\w+$/, '');
  const namesPage = (text = ''): boolean =>
    [`/${name}`, ` ${name}.md`].some((start) =>
      text
        .split(start)
        .slice(1)
        .some((rest) => /^(?:$|[\s/.:'"])/.test(rest)),
    );
  return folders.some((folder) =>
    [...(files.list(folder)?.keys() ?? [])].some(
      (file) => SITE_CONFIGURATION.test(file) && namesPage(files.read(`${folder}/${file}`)),
    ),
  );
}

/**
 * Whether a generator may find the file although none of our readings does. It may fall back on the original language,
 * start from the top of the manual, or use an address that the target's front matter declares.
 */
export function mayBeRewritten(destinations: Destinations, file: FileName, { address, path }: DeadEnd): boolean {
  const { corpus, files } = destinations;
  const form = formOf(address);
  if (form === 'route' && corpus.documents.some((document) => corpus.links.hasAlias(document, path))) return true;
  const names = fileNamesAround(files, file);
  const namesakes =
    form === 'route'
      ? names.withPageNameOf(path)
      : names.withStemOf(path).filter((other) => lastNameOf(other) === lastNameOf(path));
  const folderOf = (one: string): string =>
    loosePageNameOf(parentOf(one.replace(/\/_?(?:index|readme)\.\w+$/i, form === 'route' ? '' : '$&')));
  const isInFolders = languagesInPath(pathInWorkspaceOf(file)).some(({ isFolder }) => isFolder);
  if (!isInFolders && !address.isFromRoot) return false;
  return namesakes.some((other) => folderOf(other) === folderOf(path) || languageOfName(folderOf(path)) !== undefined);
}
