import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { expectAll, ROOT } from '../support';
import { BINARY, DRIFTED_SITE, KINDS, recipe, review } from './sites';
import { expectFields, folderWith, read, releasedPath } from './support';

// By the package's name, so that its `exports` are what finds the library.
const { openWorkspace, loadModel } = createRequire(path.join(ROOT, 'package.json'))('subtree-lens');

const folder = folderWith({ ...KINDS, 'broken.xml': '<doc><p></doc>', 'binary.xml': BINARY });
const at = (name: string) => path.join(folder, name);
const [DISH, FILM] = [at('unsorted/dish.xml'), at('unsorted/film.xml')];
const RECIPE = {
  patterns: ['subtrees', 'words'],
  weight: 'exponential',
  lambda: 0.3,
  leafWeight: 0.5,
  kappa: 'min',
  normalize: false,
};

async function open(sources: unknown, options = {}) {
  const opened = await openWorkspace(sources, { cache: false, ...options });
  onTestFinished(() => opened.close());
  return opened;
}

test('the names of the types', () => {
  expectAll(
    read(ROOT, 'dist/library.d.ts').match(/(?<=^export (?:declare )?(?:function|interface|type|class|const) )\w+/gm) ??
      [],
    `openWorkspace loadModel TaskOptions Format TextDocument OpenOptions PatternFamily Recipe KernelOptions
      LearningOptions Paths Workspace Model Stats Similar ComparedPattern Comparison Prediction Location Signature
      Family Kernel Edit Finding`.split(/\s+/),
  );
});

// A renamed option would be ignored without an error, so each must be seen to take effect.
describe('a workspace', () => {
  let workspace: Awaited<ReturnType<typeof open>>;
  beforeAll(async () => void (workspace = await openWorkspace(folder, { cache: false, workers: 1 })));
  afterAll(() => workspace.close());

  test('warnings and stats', async () => {
    expect(workspace.warnings).toEqual([]);
    expectFields('Workspace.stats', await workspace.stats());
  });

  test('similar', async () => {
    const similar = await workspace.similar(DISH, { top: 3 });
    expectFields('Workspace.similar', similar);
    expect(similar[0].matches).toHaveLength(3);
  });

  test('compare', async () => {
    const comparison = await workspace.compare(DISH, FILM, { top: 1 });
    expectFields('Workspace.compare', comparison);
    expect(comparison.onlyA).toHaveLength(1);
  });

  test('classify', async () => {
    expectFields('Workspace.classify', await workspace.classify());
    expect(await workspace.classify([FILM])).toMatchObject([{ class: 'reviews' }]);
  });

  test('explain', async () => {
    const signatures = await workspace.explain({ class: 'recipes', top: 1 });
    expectFields('Workspace.explain', signatures);
    expect(signatures).toMatchObject([{ class: 'recipes' }]);
  });

  test('families', async () => {
    expectFields('Workspace.families', await workspace.families());
  });

  test('kernel', async () => {
    expectFields('Workspace.kernel', await workspace.kernel());
    const { ids, columns } = await workspace.kernel(DISH, { train: at('reviews') });
    expect([ids.length, columns.length]).toEqual([1, 10]);
  });

  test('train', async () => {
    const model = await workspace.train({ ...RECIPE, classifier: 'mean', out: at('mean.model') });
    expect(await loadModel(at('mean.model'))).toMatchObject({ classifier: 'mean', recipe: RECIPE });
    await model.save(at('copy.model'));
    expect(fs.existsSync(at('copy.model'))).toBe(true);
    const paper = await workspace.train({ method: 'paper', smoothing: 'identity' });
    expect(paper).toMatchObject({ method: 'paper', recipe: { smoothing: 'identity' } });
  });

  test('signal and progress', async () => {
    const reason = new Error('Stopped.');
    await expect(workspace.families({ signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    const progress = vi.fn();
    await open(folder, { progress });
    expect(progress).toHaveBeenCalledWith(expect.any(Number), expect.any(String));
  });
});

test('check', async () => {
  expectFields('Workspace.check', await (await open([folderWith(DRIFTED_SITE)])).check());
  const all: { code: string }[] = await (await open(folder)).check({ all: true });
  expect(all.map(({ code }) => code)).toContain('signature');
});

test('documents in memory, and the view', async () => {
  const documents = [
    { id: 'one', text: '<a><b/><c/></a>', format: 'xml', class: 'first' },
    { id: 'two.xml', text: '<a><c/><b/></a>' },
  ];
  const stats = async (options: object) => (await open(documents, options)).stats();
  expect(await stats({})).toMatchObject({ vertices: 4, classes: [{ name: 'first', size: 1 }] });
  expect(await stats({ order: 'unordered' })).toMatchObject({ vertices: 3 });
  expect(await stats({ labels: 'none' })).toMatchObject({ vertices: 2 });
});

test('a class table and a configuration by their paths', async () => {
  const other = folderWith({
    'a.xml': '<a/>',
    'b.xml': '<b/>',
    'table.csv': 'path,class\na.xml,named\n',
    'other.json': '{ "exclude": "b.xml" }',
  });
  const workspace = await open(other, { classes: `${other}/table.csv`, config: `${other}/other.json` });
  expect(await workspace.stats()).toMatchObject({ trees: 1, classes: [{ name: 'named' }] });
});

test('a model that the release wrote, from its file and from its bytes', async () => {
  const file = releasedPath('default.model');
  for (const model of [await loadModel(file), await loadModel(fs.readFileSync(file))]) {
    const names = ['classes', 'method', 'classifier', 'recipe', 'description', 'trainedOn', 'notes', 'validation'];
    expectFields('Model', Object.fromEntries(names.map((name) => [name, model[name]])));
    const predictions = await model.classify(recipe(0), { format: 'xml' });
    expectFields('Model.classify', predictions);
    expect(predictions).toMatchObject([{ class: 'recipes' }]);
    expect(await model.classify(Buffer.from(review(0)), { id: 'a.xml' })).toMatchObject([
      { id: 'a.xml', class: 'reviews' },
    ]);
  }
});
