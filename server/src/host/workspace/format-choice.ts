/** Which of Markdown, JSON and YAML count as documents in a folder of which the user has not said so. */
import type { Format } from '../../syntax/formats/format';

/** What a crawl met in one folder. */
export interface Census {
  /** The files that are documents in any case. */
  readonly documents: number;
  /** For each optional format, its files that belong to no tool. */
  readonly optional: ReadonlyMap<Format, number>;
  /** The files of the commonest other extension, such as a program's sources. Pictures do not count. */
  readonly rivals: number;
}

/** Beside ten times as many of another format, files are a README or settings. */
const LEAST_SHARE = 0.1;
/** A README and a changelog do not make a manual. */
const FEWEST_IN_COLLECTION = 3;

const TOOL_FILE =
  /(?:^|\/)(?:\.[^/]*(?:\/|$)|(?:package|composer|bower|deno|lerna|nx|turbo|biome|renovate|vercel|[jt]sconfig[^/]*|npm-shrinkwrap|[^/]*[.-]lock|pnpm-workspace|mkdocs|_config|(?:docker-)?compose)\.(?:jsonc?|ya?ml)$)/;

/** Whether a file is hidden, or is a well-known tool's settings. `path` is relative to the folder that is read. */
export function isToolFile(path: string): boolean {
  return TOOL_FILE.test(path);
}

/** A command that finds documents finds the same ones, whatever lies beside them. */
export function formatsForCommand({ documents, optional, rivals }: Census): Format[] {
  const most = Math.max(0, ...optional.values());
  // A README beside files of an unknown extension would hide the advice on how to read those.
  if (most < Math.min(rivals, FEWEST_IN_COLLECTION)) return [];
  return [...optional].flatMap(([format, count]) => (documents === 0 && count >= LEAST_SHARE * most ? format : []));
}

/** Nobody has asked the editor to look at a folder, so a format must be what the folder mostly holds. */
export function formatsForEditor({ documents, optional, rivals }: Census): Format[] {
  const least = Math.max(FEWEST_IN_COLLECTION, documents + 1, rivals, ...optional.values());
  return [...optional].flatMap(([format, count]) =>
    count >= least && (format === 'markdown' || documents === 0) ? format : [],
  );
}
