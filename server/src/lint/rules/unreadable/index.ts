import type { FileRule } from '../rule';
import { isExempt } from './exemptions';

export const unreadable: FileRule = {
  meta: {
    code: 'unreadable',
    description: 'The file was skipped or only partly read.',
    help: 'Mend the fault that the message names. If the file is not meant to be read, add it to "exclude" in .subtree-lens.json.',
    severity: 'information',
    needs: 'nothing',
  },
  checkFile(file) {
    const { problem, documents } = file;
    if (!problem || isExempt(file)) return [];
    const start = problem.position ?? { line: 0, character: 0 };
    const range = { start, end: { ...start, character: start.character + 1 } };
    return [
      {
        range,
        message: `This file was ${documents.length === 0 ? 'skipped' : 'only partly read'}: ${withoutCodeSpans(problem.reason)}.`,
      },
    ];
  },
};

/** The Problems panel shows no Markdown. A tag needs no quotes. */
function withoutCodeSpans(reason: string): string {
  return reason.replace(/`([^`]*)`/g, (_, code: string) => (/^<.+>$/.test(code) ? code : `"${code}"`));
}
