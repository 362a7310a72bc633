/** Decides which of Markdown, JSON and YAML count as documents in a folder for which the user has not said so. */
import type { Format } from '../../syntax/formats/format';

/** What a crawl met in one folder. */
export interface Census {
  /** The number of files that are documents in any case. */
  readonly documents: number;
  /** For each optional format, the number of its files that are not a tool's settings. */
  readonly optional: ReadonlyMap<Format, number>;
  /** The number of files with the commonest other extension, such as a program's sources. Pictures do not count. */
  readonly rivals: number;
}

/**
 * A format is read only if it has at least this share of the files of the commonest one. Fewer files than that are most
 * likely a README or settings.
 */
const LEAST_SHARE = 0.1;
/** The fewest files that make a collection. Two could be just a README and a changelog. */
const FEWEST_IN_COLLECTION = 3;

const TOOL_FILE =
  /(?:^|\/)(?:\.[^/]*(?:\/|$)|(?:package|composer|bower|deno|lerna|nx|turbo|biome|renovate|vercel|[jt]sconfig[^/]*|npm-shrinkwrap|[^/]*[.-]lock|pnpm-workspace|mkdocs|_config|(?:docker-)?compose)\.(?:jsonc?|ya?ml)$)/;

/** Whether a file is hidden, or is a well-known tool's settings. `path` is relative to the folder that is read. */
export function isToolFile(path: string): boolean {
  return TOOL_FILE.test(path);
}

/**
 * The optional formats that a command reads. It reads none where there are other documents, so that files which lie
 * beside those never change its result.
 */
export function formatsForCommand({ documents, optional, rivals }: Census): Format[] {
  const most = Math.max(0, ...optional.values());
  // A README beside files of an unknown extension would hide the advice on how to read those.
  if (most < Math.min(rivals, FEWEST_IN_COLLECTION)) return [];
  return [...optional].flatMap(([format, count]) => (documents === 0 && count >= LEAST_SHARE * most ? format : []));
}

/**
 * The optional formats that the editor reads. Nobody has asked it to look at the folder, so a format must be what the
 * folder mostly holds.
 */
export function formatsForEditor({ documents, optional, rivals }: Census): Format[] {
  const least = Math.max(FEWEST_IN_COLLECTION, documents + 1, rivals, ...optional.values());
  return [...optional].flatMap(([format, count]) =>
    count >= least && (format === 'markdown' || documents === 0) ? format : [],
  );
}
