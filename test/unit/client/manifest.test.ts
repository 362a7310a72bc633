/** The manifest cannot import anything, so these hold what it repeats to its source. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { describe, expect, it } from 'vitest';
import { activationEvents, contributes, devDependencies, engines, files, icon } from '../../../package.json';
import { ROOT } from '../../../scripts/project';
import { DEFAULT_LIMITS } from '../../../server/src/index/config/config';
import { EXTENSIONS, formatOfLanguage, optionalFormatOf, SYNTAXES } from '../../../server/src/syntax/formats';

const read = (file: string) => readFileSync(path.join(ROOT, file), 'utf8');
const matches = (text: string, pattern: RegExp) => [...new Set([...text.matchAll(pattern)].map(([, found]) => found))];

describe('the manifest', () => {
  it('wakes the extension for the files and languages that the server reads', () => {
    const extensions = EXTENSIONS.filter((extension) => !optionalFormatOf(`.${extension}`));
    expect(activationEvents).toContain(`workspaceContains:**/*.{${extensions.join(',')}}`);
    const optional = EXTENSIONS.filter((extension) => !extensions.includes(extension));
    expect(activationEvents).toContain(`workspaceContains:**/*.{${optional.join(',')}}`);
    expect(activationEvents.filter((event) => event.startsWith('onLanguage:'))).toEqual(
      Object.values(SYNTAXES).flatMap(({ languages, isOptional }) =>
        (isOptional ? [] : languages).map((id) => `onLanguage:${id}`),
      ),
    );
  });

  it.each(contributes.languages)('gives $id the extensions of its format', ({ id, extensions }) => {
    const format = formatOfLanguage(id);
    expect(extensions).toEqual(format && SYNTAXES[format].extensions.map((extension) => `.${extension}`));
  });

  it("has the server's limits as its defaults", () => {
    const limits = Object.entries(contributes.configuration.properties).filter(([name]) => name.includes('.limits.'));
    expect(Object.fromEntries(limits.map(([name, setting]) => [name.split('.')[2], setting.default]))).toEqual(
      DEFAULT_LIMITS,
    );
  });

  it('packages every file that it names', () => {
    const named = matches(JSON.stringify(contributes), /"(?:\.\/)?((?:docs|media|schemas|syntaxes)\/[^"]+)"/g);
    const isPackaged = picomatch(files.flatMap((glob) => [glob, `${glob}/**`]));
    expect(named.length).toBeGreaterThan(10);
    expect([icon, ...named].filter((file) => !isPackaged(file) || !existsSync(path.join(ROOT, file)))).toEqual([]);
  });

  it('puts only its own commands in menus and links', () => {
    const known = [
      ...contributes.commands.map(({ command }) => command),
      ...contributes.views.subtreeLens.map(({ id }) => `${id}.focus`),
    ];
    const used = matches(JSON.stringify(contributes), /(?:"command":"|[cC]ommand:)(subtreeLens\.[\w.]+)/g);
    expect(used.filter((command) => !known.includes(command))).toEqual([]);
  });

  it('tests only context keys that the client sets', () => {
    const sources = readdirSync(path.join(ROOT, 'client/src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => read(`client/src/${file}`));
    const clauses = matches(JSON.stringify(contributes), /"when":"([^"]+)"/g)
      .join(' ')
      .replace(/== \S+/g, '');
    expect(matches(clauses, /subtreeLens\.(\w+)/g).sort()).toEqual(
      matches(sources.join(), /setContext\('(\w+)'/g).sort(),
    );
  });

  it('asks for the oldest VS Code that the language client allows, and is type-checked against that one', () => {
    expect(JSON.parse(read('node_modules/vscode-languageclient/package.json')).engines.vscode).toBe(engines.vscode);
    expect(devDependencies['@types/vscode']).toBe(engines.vscode.replace('^', '~'));
  });
});
