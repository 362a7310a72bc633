import { objectList } from '../../../base/object-list';
import { enforce, LIMITS } from '../limits';

const PREDECLARED: ReadonlyMap<string, string> = new Map([['xml', 'http://www.w3.org/XML/1998/namespace']]);

let versions = 0;

/** The prefixes in scope (Namespaces in XML, section 6), in constant time however deep the document is. */
export class Namespaces {
  /** The namespace of each prefix. The map is made at the first declaration, since many files have none. */
  private uris: Map<string, string> | undefined;
  private readonly hidden = objectList<{ depth: number; prefix: string; uri: string }>();
  /** This number changes whenever a name may have come to mean something else. No two files ever have the same one. */
  version = ++versions;

  /** Binds a prefix, or with `''` the default namespace, for the element at `depth` and its content. */
  declare(prefix: string, uri: string, depth: number): void {
    const outer = (this.uris ?? PREDECLARED).get(prefix) ?? '';
    if (outer === uri) return;
    enforce(LIMITS.namespace, uri.length);
    enforce(LIMITS.namespaces, this.hidden.push({ depth, prefix, uri: outer }));
    this.bind(prefix, uri);
  }

  /** Undoes the declarations of the element at `depth`. */
  leave(depth: number): void {
    const { hidden } = this;
    while (hidden.length > 0 && hidden[hidden.length - 1].depth === depth) {
      const { prefix, uri } = hidden[hidden.length - 1];
      hidden.pop();
      this.bind(prefix, uri);
    }
  }

  /** Expands a name to `{namespace}local`. A name whose prefix was never declared stays as it is written. */
  expand(name: string): string {
    const colon = name.indexOf(':');
    if (colon === 0) return name;
    const uri = colon < 0 ? this.uris?.get('') : (this.uris ?? PREDECLARED).get(name.slice(0, colon));
    return uri ? `{${uri}}${name.slice(colon + 1)}` : name;
  }

  private bind(prefix: string, uri: string): void {
    (this.uris ??= new Map(PREDECLARED)).set(prefix, uri);
    this.version = ++versions;
  }
}
