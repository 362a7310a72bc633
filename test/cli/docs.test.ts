import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { DEFAULT_CONFIG } from '../../server/src/index/config/config';
import { parseConfig } from '../../server/src/index/config/config-file';
import { RULE_CODES } from '../../server/src/lint/rules';
import { run } from '../support/cli';
import { folderWith } from '../support/files';

const read = (file: string) => fs.readFileSync(file, 'utf8');
const filesIn = (folder: string, ending: string) =>
  fs.readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? `${folder}/${name}` : []));
const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

const GUIDES = filesIn('docs/guides', '.md');
const PAGES = ['README.md', ...GUIDES, ...filesIn('docs', '.md')];
const MANUAL = PAGES.map(read).join('\n');
const COMMANDS = matches(MANUAL, /```sh\n([^]*?)```/g).flatMap((block) =>
  matches(block, /^subtree-lens (.*?)( +[>#] .*)?$/gm),
);
const wordsOf = (line: string) => matches(line, /('[^']*'|\S+)/g).map((word) => word.replace(/^'(.*)'$/, '$1'));

function folderWithExamples() {
  const folder = folderWith();
  fs.cpSync('examples', path.join(folder, 'examples'), { recursive: true });
  return folder;
}

/** Runs a command that must work, and gives its standard output followed by its standard error. */
function outputOf(folder: string, line: string) {
  const args = wordsOf(line);
  const { status, stdout, stderr } = run(folder, args);
  expect(args[0] === 'check' ? [0, 1] : [0], stderr).toContain(status);
  return stdout + stderr;
}

/** Matches the whole output that a guide shows, in which a line `…` stands for one or more lines. */
function patternOf(shown: string) {
  const parts = shown.split(/^…\n/m).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('(?:.*\\n)+')}$`);
}

describe("the manual's commands", () => {
  it.each([...new Set(COMMANDS)])('subtree-lens %s', (line) => {
    outputOf(folderWithExamples(), line);
  });

  it.each(GUIDES)('print what %s shows', (guide) => {
    const folder = folderWithExamples();
    const transcript = matches(read(guide), /```console\n([^]*?)```/g).join('');
    const steps = transcript.split(/^\$ subtree-lens /m).slice(1);
    expect(steps).not.toEqual([]);
    for (const step of steps) {
      const [line, ...shown] = step.split('\n');
      expect(outputOf(folder, line), line).toMatch(patternOf(shown.join('\n')));
    }
  });
});

describe('the manual names', () => {
  const expectNamed = (names: readonly string[], text = MANUAL) => {
    expect(names).not.toEqual([]);
    expect(names.filter((name) => !new RegExp(`${name.replaceAll('.', '\\.')}(?![\\w-])`).test(text))).toEqual([]);
  };

  it('every setting and editor command', () => {
    expectNamed([manifest.contributes.configuration].flat().flatMap(({ properties }) => Object.keys(properties)));
    expectNamed(manifest.contributes.commands.map(({ command }) => command));
    expectNamed(
      Object.keys(DEFAULT_CONFIG).map((key) => `\`${key}`),
      read('docs/classes.md'),
    );
  });

  it('every finding code, as a heading that diagnostics can link to', () => {
    expectNamed(
      RULE_CODES.map((code) => `# \`?${code}`),
      read('docs/findings.md'),
    );
  });

  it('every command and flag of the command line', () => {
    const commands = matches(run('.', ['--help']).stdout, /^ {2}([a-z]+) \[options\]/gm);
    expectNamed(
      commands.map((command) => `\`${command}`),
      read('docs/command-line.md'),
    );
    const help = commands.map((command) => run('.', [command, '--help']).stdout);
    for (const text of help) expect(text).toContain('Examples:');
    expectNamed(matches(help.join('\n'), /^ {2}(--[\w-]+)/gm));
  });

  it('every request of the protocol', () => {
    expectNamed(matches(filesIn('server/src/lsp', 'protocol.ts').map(read).join(), /'(subtreeLens\/\w+)'/g));
  });
});

it.each(PAGES)('the links of %s lead somewhere', (page) => {
  const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, '');
  const targets = matches(prose, /\]\((?!\w+:)([^)#]+)[^)]*\)/g);
  expect(targets.filter((target) => !fs.existsSync(path.join(path.dirname(page), target)))).toEqual([]);
});

it("the manual's configurations are valid", () => {
  const configurations = matches(MANUAL, /```jsonc\n([^]*?)```/g);
  expect(configurations).not.toEqual([]);
  expect(configurations.flatMap((text) => parseConfig(Buffer.from(text), RULE_CODES).problems)).toEqual([]);
});
