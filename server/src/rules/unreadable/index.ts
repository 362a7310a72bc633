import type { FileRule } from '../rule';

export const unreadable: FileRule = {
  meta: {
    code: 'unreadable',
    description: 'The file was skipped or only partly read.',
    severity: 'information',
    needs: 'nothing',
  },
  checkFile({ problem, documents }) {
    if (!problem) return [];
    const start = problem.position ?? { line: 0, character: 0 };
    const range = { start, end: { ...start, character: start.character + 1 } };
    return [
      {
        range,
        message: `This file was ${documents.length === 0 ? 'skipped' : 'only partly read'}: ${problem.reason}.`,
      },
    ];
  },
};
