import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { REPORT_MARK } from '../analysis/views/report-mark';
import type { StoredAnswer } from '../analysis/views/stored-answers';
import type { StoredComparisons } from '../analysis/views/stored-comparisons';
import { OFFLINE_PAGE } from '../host/disk/bundle';

/** One HTML file with the panels' code and their data. Its policy lets it run that code, and load nothing. */
export function reportPage(title: string, answers: readonly StoredAnswer[], comparisons: StoredComparisons): string {
  // They can stand in the page as they are, since esbuild has escaped any `</script>` or `</style>` in them.
  const [script, style] = ['js', 'css'].map((extension) =>
    fs.readFileSync(`${OFFLINE_PAGE}.${extension}`, 'utf8').replace(/\/[/*]# sourceMappingURL=.*\s*$/, ''),
  );
  const policy = `default-src 'none'; script-src '${hashOf(script)}'; style-src '${hashOf(style)}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${REPORT_MARK}
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title.replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`)}</title>
<style>${style}</style>
</head>
<body>
<noscript>This report draws itself with JavaScript. It loads nothing from the network.</noscript>
${dataElement('answers', answers)}
${dataElement('comparisons', comparisons)}
<script>${script}</script>
</body>
</html>
`;
}

function dataElement(id: string, data: object): string {
  return `<script type="application/json" id="${id}">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>`;
}

function hashOf(text: string): string {
  return `sha256-${createHash('sha256').update(text).digest('base64')}`;
}
