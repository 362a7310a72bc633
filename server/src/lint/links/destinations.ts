/** Works out where a page's addresses lead, from the disk and the index. Nothing is fetched. */
import { haveSameItems } from '../../base/arrays';
import { climb, lastNameOf, parentOf } from '../../base/paths';
import { Corpus } from '../../index/corpus/corpus';
import { Document, type CorpusFile, type FileName } from '../../index/corpus/document';
import { parseLocalAddress, type LocalAddress } from '../../syntax/addresses/local-addresses';
import { exemptionFor, type Exemption } from './exemptions';
import type { FileSystem } from './file-system';
import { lookUp, type Lookup } from './look-up';
import { provenanceOf } from './provenance';
import { SiteRoots } from './site-roots';
import { destinationInSource } from './source-destinations';

/** The result of resolving an address whose file or anchor is not there. */
export interface DeadEnd {
  readonly state: 'dead';
  /** What is missing: the file, a file with exactly this letter case, or the anchor in the file. */
  readonly lacks: 'file' | 'case' | 'anchor';
  readonly address: LocalAddress;
  /** The folder that the address starts from. */
  readonly from: string;
  /** The file that was found. If none was, this is the path that the address names. */
  readonly path: string;
  readonly exemption?: Exemption;
}

/** Where an address leads. It is `unknown` on another host, and where a template, a script or a server decides. */
export type Destination = { readonly state: 'alive'; readonly path: string } | { readonly state: 'unknown' } | DeadEnd;

export interface LinkContext {
  readonly corpus: Corpus;
  readonly files: FileSystem;
}

/**
 * The cache of resolved addresses is emptied when it outgrows this. A hand-kept site has fewer. An entry takes some 400
 * bytes, and a crawl of many sites has hundreds of thousands.
 */
const MOST_KNOWN = 10_000;

const UNKNOWN: Destination = { state: 'unknown' };
/**
 * Matches a fragment that needs no anchor, since the browser or a script reads it: `#top`, `#/route`, `#a=1`. It does
 * not match DITA's `topic/element`.
 */
const NO_ANCHOR = /^(?:top$|0?$|[/!]|:~:)|[=&#?]/i;

/**
 * Tells whether an address would work if it were written in this document. A dead end with an exemption is `unknown`.
 */
export function stateOfAddress(context: LinkContext, document: Document, address: string): Destination['state'] {
  const destination = destinationsOf(context).of(document, address);
  return destination.state === 'dead' && destination.exemption ? 'unknown' : destination.state;
}

const latest = new WeakMap<Corpus, Destinations>();

/**
 * Returns the same object until a file comes or goes or a link changes, so callers can use it as the key of their own
 * caches.
 */
export function destinationsOf({ corpus, files }: LinkContext): Destinations {
  const known = latest.get(corpus);
  if (known?.isCurrentFor(files)) return known;
  const destinations = new Destinations(corpus, files);
  latest.set(corpus, destinations);
  return destinations;
}

export class Destinations {
  readonly roots: SiteRoots;
  private readonly versions: readonly number[];
  /**
   * Caches the destinations by folder and then by address, since the pages of a folder mostly have the same addresses.
   */
  private readonly known = new Map<string, Map<string, Destination>>();
  private knownCount = 0;
  private idsByPath?: Map<string, string>;

  constructor(
    readonly corpus: Corpus,
    readonly files: FileSystem,
  ) {
    this.roots = new SiteRoots(corpus, files);
    this.versions = [corpus.links.version, files.version];
  }

  isCurrentFor(files: FileSystem): boolean {
    return files === this.files && haveSameItems(this.versions, [this.corpus.links.version, files.version]);
  }

  of(document: Document, address: string): Destination {
    return this.resolverFor(document)(address);
  }

  /** Resolves every address that the index has for a document. The result is keyed by address. */
  allOf(document: Document): Map<string, Destination> {
    if (!this.corpus.links.hasAddresses(document)) return new Map();
    const resolve = this.resolverFor(document);
    return new Map(this.corpus.links.of(document).addresses.map((address) => [address, resolve(address)]));
  }

  fileAt(path: string): CorpusFile | undefined {
    this.idsByPath ??= new Map(this.corpus.files.map((file) => [file.path, file.id]));
    return this.corpus.file(this.idsByPath.get(path) ?? '');
  }

  documentAt(path: string): Document | undefined {
    return this.fileAt(path)?.documents.at(0);
  }

  /** Whether a file has the anchor that a fragment names. Returns undefined if the file's anchors are not known. */
  hasAnchor(path: string, fragment: string): boolean | undefined {
    if (NO_ANCHOR.test(fragment)) return true;
    const document = this.documentAt(path);
    const hasAnchor = document && !document.file.problem ? this.corpus.links.of(document).hasAnchor : undefined;
    if (!hasAnchor) return undefined;
    // In DITA, a fragment is the id of a topic, or a dot for the same one, and then that of an element.
    return hasAnchor(fragment) || fragment.split('/').every((id) => id === '.' || hasAnchor(id));
  }

  private resolverFor(document: Document): (address: string) => Destination {
    const { file } = document;
    const folder = parentOf(file.path);
    // A document that is only in memory has no files around it.
    const isOnDisk = this.files.list(folder)?.has(lastNameOf(file.path));
    const provenance = isOnDisk && provenanceOf(this.corpus, document);
    if (provenance === 'source') return this.sourceResolverFor(file);
    if (provenance !== 'page') return () => UNKNOWN;
    const { base } = this.corpus.links.of(document);
    if (base !== undefined) {
      const start = this.folderOfBase(file, base);
      return (address) =>
        start === undefined || /^\s*[#?]/.test(address) ? UNKNOWN : this.resolve(file, start, address);
    }
    if (this.knownCount > MOST_KNOWN) {
      this.known.clear();
      this.knownCount = 0;
    }
    const known = this.known.get(folder) ?? new Map<string, Destination>();
    this.known.set(folder, known);
    return (address) => {
      if (/^\s*(?:[#?]|$)/.test(address)) return this.resolve(file, folder, address);
      let destination = known.get(address);
      if (destination) return destination;
      known.set(address, (destination = this.resolve(file, folder, address)));
      this.knownCount++;
      return destination;
    };
  }

  /**
   * Resolves the addresses of a source such as Markdown. A generator may publish `guide.md` as the folder `guide/`, so
   * the answers depend on the page, and are not shared with its folder.
   */
  private sourceResolverFor(file: FileName): (address: string) => Destination {
    const known = this.known.get(file.path) ?? new Map<string, Destination>();
    this.known.set(file.path, known);
    return (address) => {
      let destination = known.get(address);
      if (!destination) known.set(address, (destination = destinationInSource(this, file, address)));
      return destination;
    };
  }

  private folderOfBase(file: FileName, base: string): string | undefined {
    // What follows the last slash names a page, and not the folder.
    const address = parseLocalAddress(base.replace(/(?<=^|\/)(?!\.\.$)[^/]*$/, ''));
    const root = address?.isFromRoot ? this.roots.of(file) : undefined;
    if (!address || root?.isSure === false) return undefined;
    const folder = [root?.folder ?? climb(parentOf(file.path), address.levelsUp), ...address.names].join('/');
    return this.files.list(folder) && folder;
  }

  private resolve(file: FileName, folder: string, written: string): Destination {
    const address = parseLocalAddress(written);
    if (!address) return UNKNOWN;
    const [from, found] = this.lookUpFile(file, folder, address);
    if (found.state === 'unknown') return UNKNOWN;
    const { path } = found;
    const deadEnd = { state: 'dead', address, from, path } as const;
    if (found.state === 'other case') return { ...deadEnd, lacks: 'case' };
    if (found.state === 'absent')
      return { ...deadEnd, lacks: 'file', exemption: exemptionFor(this, file, written, address, found) };
    if (this.hasAnchor(path, address.fragment) !== false) return { state: 'alive', path };
    const target = this.documentAt(path);
    return {
      ...deadEnd,
      lacks: 'anchor',
      exemption: target && this.corpus.links.of(target).hasScripts ? 'script' : undefined,
    };
  }

  private lookUpFile(file: FileName, folder: string, address: LocalAddress): [from: string, Lookup] {
    const { files } = this;
    const { names, levelsUp } = address;
    if (address.isSamePage) return [folder, { state: 'found', path: file.path }];
    if (!address.isFromRoot) return [folder, lookUp(files, climb(folder, levelsUp), names)];
    const lookups = this.roots.possibleFor(file).map((root): [string, Lookup] => [root, lookUp(files, root, names)]);
    const [root, lookup] = lookups.find(([, { state }]) => state === 'found') ?? lookups[0];
    // A site may be published under a prefix, such as the name of its repository.
    const mayBePrefixed =
      lookup.state === 'absent'
        ? lookup.absentFolder === names[0]
        : lookup.state === 'other case' && names.length > 1 && !files.list(root)?.has(names[0]);
    return [
      root,
      mayBePrefixed && lookUp(files, root, names.slice(1)).state === 'found' ? { state: 'unknown' } : lookup,
    ];
  }
}
