import { expect, it } from 'vitest';
import { json } from '../support/cli';
import { corpusPath, describeCorpus } from '../support/corpora';

/** Trees and nodes, then vertices when ordered, unordered and unlabelled, as the Python peer counts them. */
const COUNTS = {
  inex2005: [9631, 247139, 9475, 9168, 5235],
  inex2006: [12107, 218537, 5610, 5137, 3273],
  cslogs: [15483, 124474, 59639, 57882, 6233],
  trec: [5952, 138264, 41341, 41341, 3086],
  dita: [3005, 214685, 31656, 30569, 18512],
  jats: [122, 297856, 16256, 15277, 11074],
  gum: [14597, 726423, 219847, 219829, 67395],
};

for (const [name, [trees, nodes, ...vertices]] of Object.entries(COUNTS)) {
  describeCorpus(name, 'stats', () => {
    it('has the exact counts in each view', () => {
      const views = [[], ['--order', 'unordered'], ['--labels', 'none']];
      expect(views.map((view) => json(corpusPath(name), ['stats', '.', ...view]))).toMatchObject(
        vertices.map((count) => ({ trees, nodes, vertices: count, skipped: [] })),
      );
    });
  });
}
