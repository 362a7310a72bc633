/** What a file's name says of the template language in it. */
export interface Dialect {
  /**
   * How code is set apart from markup. `delimited` is any of `{{ }}`, `{% %}`, `<% %>` and their like, which a
   * file named `.html` may hold as well.
   */
  readonly code: 'delimited' | 'razor' | 'svelte' | 'astro';
  /**
   * Whether the file has components. If so, `Button` is not `button`, any tag may close itself, and elements stay where
   * they are written.
   */
  readonly hasComponents: boolean;
}

/** The dialect of a plain page, or of a template that produces text for a browser to read. */
export const PAGE: Dialect = { code: 'delimited', hasComponents: false };

const COMPONENT: Dialect = { code: 'delimited', hasComponents: true };

/** The dialect that each file extension stands for. */
export const DIALECTS: ReadonlyMap<string, Dialect> = new Map([
  ['vue', COMPONENT],
  ['svelte', { code: 'svelte', hasComponents: true }],
  ['astro', { code: 'astro', hasComponents: true }],
  ['cshtml', { code: 'razor', hasComponents: true }],
  ['razor', { code: 'razor', hasComponents: true }],
  ['hbs', COMPONENT], // Ember's components are such files.
  ...'handlebars njk liquid twig jinja jinja2 j2 ejs erb'.split(' ').map((extension) => [extension, PAGE] as const),
]);
