import { readFileSync } from 'node:fs';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry } from 'vscode-textmate';
import { describe, expect, it } from 'vitest';

const registry = new Registry({
  onigLib: loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm')).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar: async (scope) => {
    const file = `syntaxes/${scope.replace('source.', '')}.tmLanguage.json`;
    return parseRawGrammar(readFileSync(file, 'utf8'), file);
  },
});

/** Each token but punctuation, as "text scope". */
async function tokensOf(language: string, text: string): Promise<string[]> {
  const grammar = await registry.loadGrammar(`source.${language}`);
  let state = INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens = [], ruleStack = state } = grammar?.tokenizeLine(line, state) ?? {};
    state = ruleStack;
    return tokens
      .map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex).trim(), scopes[scopes.length - 1]])
      .filter(([, scope]) => !/^(source|punctuation)/.test(scope))
      .map(([token, scope]) => `${token} ${scope.replace(`.${language}`, '')}`);
  });
}

describe('the TextMate grammars', () => {
  it('colour bracket trees, where `#` is a comment only between trees', async () => {
    expect(await tokensOf('bracket-tree', '# one (a)\n( (S(# #)\n  run))\n% two')).toEqual([
      '# one (a) comment.line',
      'S entity.name.tag',
      '# entity.name.tag',
      '# string.unquoted.leaf',
      'run string.unquoted.leaf',
      '% two comment.line',
    ]);
  });

  it('colour Newick', async () => {
    expect(await tokensOf('newick', "(A:1e-3,'(b''s'[&&NHX:S=x])[c];")).toEqual([
      'A entity.name.tag',
      '1e-3 constant.numeric.length',
      ...["'", '(b'].map((token) => `${token} string.quoted.single`),
      "'' constant.character.escape",
      ...['s', "'"].map((token) => `${token} string.quoted.single`),
      ...['[&&NHX', ':'].map((token) => `${token} comment.block.annotation`),
      'S entity.other.attribute-name',
      ...['=x', ']'].map((token) => `${token} comment.block.annotation`),
      ...['[', 'c', ']'].map((token) => `${token} comment.block`),
    ]);
  });

  it('colour dot-bracket', async () => {
    expect(await tokensOf('dot-bracket', '>tRNA (1)\nGGACUCC\n((.[.)) ( -1.20)')).toEqual([
      'tRNA (1) entity.name.section',
      'GGACUCC string.unquoted.sequence',
      '(( keyword.operator.pair',
      '[ constant.character.pseudoknot',
      ')) keyword.operator.pair',
      '( -1.20) constant.numeric.energy',
    ]);
  });

  it.each(['bracket-tree', 'newick', 'dot-bracket'])('come with a language configuration for %s', (language) => {
    const { brackets, comments } = JSON.parse(readFileSync(`syntaxes/${language}.language-configuration.json`, 'utf8'));
    expect(brackets).toEqual([['(', ')']]);
    expect(comments).toBeDefined();
  });
});
