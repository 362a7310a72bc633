/** Finds class names that differ only in letter case, or in the spaces, hyphens and underscores between their words. */
export class ClassSpellings {
  private readonly seen = new Set<string>();
  private readonly firstByFolded = new Map<string, string>();

  constructor(names: readonly string[]) {
    for (const name of names) this.add(name);
  }

  /** Records a name. If it is new, and is another spelling of an earlier name, that name is returned. */
  add(name: string): string | undefined {
    if (this.seen.has(name)) return undefined;
    this.seen.add(name);
    const folded = name
      .normalize('NFKC')
      .toUpperCase()
      .replace(/(?<=\p{L})[\s_-]+(?=\p{L})/gu, '');
    const first = this.firstByFolded.get(folded);
    if (first === undefined) this.firstByFolded.set(folded, name);
    return first;
  }
}
