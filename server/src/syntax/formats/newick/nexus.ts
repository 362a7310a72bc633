import { enforce, LIMITS } from '../limits';
import { matchEnd } from '../scan';
import { NewickReader } from './reader';

const TOKEN = /[^\s[;,=]+|[;,=]|/y;

/** The `tree` commands of a NEXUS file (Maddison, Swofford and Maddison, 1997), as MrBayes, BEAST and PAUP* write them. */
export class NexusReader extends NewickReader {
  /** The taxon that each name of a leaf stands for, by the `translate` command of the current NEXUS block. */
  private readonly translations = new Map<string, string>();
  /** Each taxon of the `taxlabels` command, by its number from 1 and by its name. */
  private taxa = new Map<string, string>();

  protected override readTrees(): void {
    while (this.at < this.text.length) {
      const command = this.readToken().toLowerCase();
      if (command === 'tree' || command === 'utree') this.readTreeCommand(command === 'utree');
      else if (command === 'translate') this.readTranslations();
      else if (command === 'taxlabels') this.readTaxa();
      else if (command === 'end' || command === 'endblock') this.translations.clear();
      else if (command !== '#nexus' && command !== ';') while (this.nextArgument() !== undefined);
    }
  }

  protected override taxonOf(name: string): string {
    return this.translations.get(name) ?? this.taxa.get(name) ?? name;
  }

  private readTreeCommand(isUnrooted: boolean): void {
    this.isUnrooted = isUnrooted;
    let token = this.nextArgument();
    while (token !== undefined && token !== '=') token = this.nextArgument();
    if (token === '=') this.readTree();
  }

  /** Reads the pairs of a `translate` command. Commas are ignored, since files often have too few or too many. */
  private readTranslations(): void {
    for (let key; (key = this.nextArgument()) !== undefined;) {
      if (key === ',') continue;
      const taxon = this.nextArgument();
      if (taxon === undefined) return;
      enforce(LIMITS.tags, this.translations.set(key, taxon).size);
    }
  }

  private readTaxa(): void {
    const names: string[] = [];
    for (let name; (name = this.nextArgument()) !== undefined;) enforce(LIMITS.tags, names.push(name));
    this.taxa = new Map(names.map((name, at) => [String(at + 1), name]));
    for (const name of names) this.taxa.set(name, name);
  }

  /** The next argument of the current command, or undefined at its end. */
  private nextArgument(): string | undefined {
    this.skipBlank();
    if (this.at < this.text.length && this.text[this.at] !== ';') return this.readToken();
    this.at++;
    return undefined;
  }

  private readToken(): string {
    this.skipBlank();
    const { text, at: start } = this;
    if (text[start] === "'" || text[start] === '"') return this.readQuotedName(text[start]);
    this.at = matchEnd(TOKEN, text, start);
    // A token that is longer than any name is a row of an alignment, which is not needed whole.
    return text.slice(start, Math.min(this.at, start + LIMITS.name.most)).replaceAll('_', ' ');
  }
}
