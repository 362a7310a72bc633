import type { Progress } from '../../base/progress';
import { PatternCounts } from '../kernel/counts';
import type { Dataset } from '../kernel/dataset';
import { Embedding } from '../kernel/embedding';
import { SIMILARITY_RECIPE } from '../kernel/recipe';
import { withClass } from '../kernel/sides';
import { multiplyRow, transpose } from '../kernel/sparse';
import { groupByClass, stratifiedFolds, stratifiedSample, without } from './folds';
import { classScores, trainModel, type Setup } from './model';
import { DEFAULT_SEED, seededRandom } from './random';
import { affordable } from './recipes/plan';

/** A document that looks like another class than its own. Classes and documents are the data set's numbers. */
export interface Stray {
  readonly document: number;
  readonly looksLike: number;
  /** How many documents were taken for that class, and how many of them rightly. */
  readonly lookalikes: number;
  readonly agreeing: number;
  /** The document of that class that is most like it. */
  readonly example: number;
}

/** Documents to judge. Those with the same leader, such as the trees of one file, are held out and judged together. */
export interface GroupedDataset {
  readonly dataset: Dataset;
  /** For each document, the first of its group, which stands for the group in all results. */
  readonly leaderOf: Int32Array;
}

/** With a low C, a few documents misfiled the same way cannot bend the model towards one another. */
const SETUP: Setup = {
  recipe: { ...SIMILARITY_RECIPE, patterns: ['crowns', 'runs', 'attributes'], weight: 'entropy' },
  classifier: 'svm',
  cost: 0.5,
  halves: false,
  seed: DEFAULT_SEED,
};
/** A small workspace cannot spare a third of its documents, and can afford more models. */
const foldsFor = (documents: number): number => (documents < 300 ? 10 : 3);
/** This training runs unasked in the editor, so it gets less memory than one that the user started. */
const MEGABYTES = 120;
/** A smaller class cannot say what its documents are like. */
const SMALLEST_CLASS = 5;
/** Each class costs a model, and hundreds of folders are seldom kinds of document. The largest are kept. */
const MOST_CLASSES = 64;
/** How far another class must score above the document's own. A typical document has its own about 2 ahead. */
const LEAST_LEAD = 0.6;
/** A class is recognised if this share of its documents are taken for it. */
const LEAST_RECALL = 0.5;
/**
 * A class is also recognised if this share of its documents are taken either for it or for the one class that it is
 * most confused with.
 */
const LEAST_RECALL_WITH_TWIN = 0.85;
/** With a lower precision, a class may be where the model puts whatever it does not know. */
const LEAST_PRECISION = 0.8;
/** Two classes are told apart if at most this share of their documents, and `SPARE_MISTAKES` more, are mixed up. */
const MOST_CONFUSED = 0.05;
const SPARE_MISTAKES = 3;
/** For very small classes, the spare mistakes never raise the share above this. */
const MOST_CONFUSED_WITH_SPARES = 0.2;
/** An example only has to be like the stray, and need not be the nearest of all, so a sample is searched. */
const EXAMPLES_TRIED = 1000;

interface Learner {
  readonly counts: PatternCounts;
  readonly leaderOf: Int32Array;
  readonly setup: Setup;
}

interface Prediction {
  readonly document: number;
  readonly actual: number;
  readonly best: number;
  /** How far the best other class scores above the actual one. It is negative where the model is right. */
  readonly lead: number;
}

/**
 * Finds misfiled documents from held-out predictions, in two rounds: the second learns without those that the first
 * doubted, as in confident learning (Northcutt, Jiang and Chuang, JAIR 2021).
 */
export function findStrays({ dataset, leaderOf }: GroupedDataset, progress?: Progress): Stray[] {
  const classes = groupByClass(leadersOf(withClass(dataset), leaderOf), dataset.classOf)
    .filter(({ length }) => length >= SMALLEST_CLASS)
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_CLASSES);
  if (classes.length < 2) return [];
  const leaders = new Set(classes.flat());
  const documents = withClass(dataset).filter((document) => leaders.has(leaderOf[document]));
  const sample = affordable(dataset, documents, { megabytes: MEGABYTES });
  const counts = new PatternCounts(dataset);
  const learner = { counts, leaderOf, setup: SETUP };
  const report = (done: number): void => progress?.(done, 'Training models');

  const first = predictHeldOut(learner, sample, sample, (done) => report(done / 2));
  const doubted = new Set(clearMistakes(first).map(({ document }) => document));
  if (doubted.size === 0 && sample.length === documents.length) return [];
  const trusted = sample.filter((document) => !doubted.has(leaderOf[document]));
  const predictions = predictHeldOut(learner, trusted, documents, (done) => report((1 + done) / 2));

  const confusion = new ConfusionCounts(predictions);
  const mistakes = clearMistakes(predictions);
  const examples = examplesFor(counts, mistakes, predictions, new Set(leadersOf(sample, leaderOf)));
  return mistakes.map(({ document, best }) => ({
    document,
    looksLike: best,
    lookalikes: confusion.takenFor[best],
    agreeing: confusion.of(best, best),
    example: examples.get(document) ?? document,
  }));
}

/**
 * The share of a class's groups that a model which has not seen them takes for it with a firm lead, as a mean over the
 * classes. It goes by tags alone, since ids and the like also differ between documents that are built the same.
 */
export function firmAccuracyOf({ dataset, leaderOf }: GroupedDataset, progress?: Progress): number {
  const documents = withClass(dataset);
  const setup: Setup = { ...SETUP, recipe: { ...SETUP.recipe, patterns: ['crowns', 'runs'] } };
  const learner = { counts: new PatternCounts(dataset), leaderOf, setup };
  const predictions = predictHeldOut(learner, documents, documents, (done) => progress?.(done, 'Training models'));
  const { filedUnder } = new ConfusionCounts(predictions);
  const firm = predictions.filter(({ lead }) => lead <= -LEAST_LEAD);
  return firm.reduce((sum, { actual }) => sum + 1 / filedUnder[actual], 0) / dataset.classes.length;
}

function leadersOf(documents: readonly number[], leaderOf: Int32Array): number[] {
  return [...new Set(documents.map((document) => leaderOf[document]))];
}

/** A prediction for each group of `judged`, by its mean scores in a model of `training` that has seen none of it. */
function predictHeldOut(
  { counts, leaderOf, setup }: Learner,
  training: readonly number[],
  judged: readonly number[],
  report: (done: number) => void,
): Prediction[] {
  const { classOf } = counts.dataset;
  const trained = leadersOf(training, leaderOf);
  const folds = stratifiedFolds(trained, classOf, foldsFor(training.length), seededRandom(DEFAULT_SEED));
  const others = without(leadersOf(judged, leaderOf), trained);
  const groupSizes = new Int32Array(leaderOf.length);
  for (const document of judged) groupSizes[leaderOf[document]]++;
  const predictions = folds.flatMap((fold, turn) => {
    report(turn / folds.length);
    const heldOut = new Set([...fold, ...others.filter((_, at) => at % folds.length === turn)]);
    const isHeldOut = (document: number): boolean => heldOut.has(leaderOf[document]);
    const seen = training.filter((document) => !isHeldOut(document));
    const model = trainModel(counts, setup, seen);
    const ofFold: Prediction[] = [];
    // Scores are dropped as soon as a group is complete, since a fold may have tens of thousands.
    const incomplete = new Map<number, Map<number, number>[]>();
    counts.stream(setup.recipe.patterns, judged.filter(isHeldOut), (batch) => {
      classScores(counts, model, batch).forEach((own, at) => {
        const leader = leaderOf[batch[at]];
        const scores = incomplete.get(leader) ?? [];
        if (scores.push(own) < groupSizes[leader]) return void incomplete.set(leader, scores);
        incomplete.delete(leader);
        ofFold.push(predictionFor(leader, classOf[leader], scores));
      });
    });
    return ofFold;
  });
  return predictions.sort((a, b) => a.document - b.document);
}

/** `scores` has, for each member of a group, its score for each class. */
function predictionFor(document: number, actual: number, scores: readonly Map<number, number>[]): Prediction {
  const meanOf = (label: number): number => scores.reduce((sum, one) => sum + (one.get(label) ?? 0), 0) / scores.length;
  const ranked = [...scores[0].keys()].map((label) => ({ label, mean: meanOf(label) })).sort((a, b) => b.mean - a.mean);
  const own = ranked.find(({ label }) => label === actual);
  const rival = ranked.find(({ label }) => label !== actual);
  return { document, actual, best: ranked[0].label, lead: own && rival ? rival.mean - own.mean : 0 };
}

/** The predictions that go firmly against a document's class, and between classes that are told apart well. */
function clearMistakes(predictions: readonly Prediction[]): Prediction[] {
  const confusion = new ConfusionCounts(predictions);
  const recognised = confusion.filedUnder.map((_, label) => isRecognised(confusion, label, predictions.length));
  return predictions.filter(({ actual, best, lead }) => {
    if (lead < LEAST_LEAD || !recognised[actual] || !recognised[best]) return false;
    const isCatchAll = confusion.of(best, best) < LEAST_PRECISION * confusion.takenFor[best];
    if (isCatchAll && confusion.of(actual, best) > SPARE_MISTAKES + MOST_CONFUSED * confusion.filedUnder[actual])
      return false;
    const confused = confusion.of(actual, best) + confusion.of(best, actual);
    const both = confusion.filedUnder[actual] + confusion.filedUnder[best];
    return confused <= Math.min(SPARE_MISTAKES + MOST_CONFUSED * both, MOST_CONFUSED_WITH_SPARES * both);
  });
}

function isRecognised(confusion: ConfusionCounts, label: number, documents: number): boolean {
  const size = confusion.filedUnder[label];
  const recall = confusion.of(label, label) / size;
  const twin = confusion.takenFor.reduce(
    (most, _, other) => (other === label ? most : Math.max(most, confusion.of(label, other))),
    0,
  );
  const beatsChance = recall >= Math.max(LEAST_RECALL / 4, (2 * size) / documents);
  return recall >= LEAST_RECALL || (beatsChance && recall + twin / size >= LEAST_RECALL_WITH_TWIN);
}

/** How often each class was taken for each. Its arrays have gaps, for the classes that take no part. */
class ConfusionCounts {
  readonly filedUnder: number[] = [];
  readonly takenFor: number[] = [];
  private readonly pairs = new Map<string, number>();

  constructor(predictions: readonly Prediction[]) {
    for (const { actual, best } of predictions) {
      this.filedUnder[actual] = (this.filedUnder[actual] ?? 0) + 1;
      this.takenFor[best] = (this.takenFor[best] ?? 0) + 1;
      this.pairs.set(`${actual} ${best}`, this.of(actual, best) + 1);
    }
  }

  of(actual: number, best: number): number {
    return this.pairs.get(`${actual} ${best}`) ?? 0;
  }
}

/** For each mistake, the nearest of the documents that are rightly taken for the same class. */
function examplesFor(
  counts: PatternCounts,
  mistakes: readonly Prediction[],
  predictions: readonly Prediction[],
  counted: ReadonlySet<number>,
): Map<number, number> {
  if (mistakes.length === 0) return new Map();
  const { classOf } = counts.dataset;
  const right = predictions
    .filter(({ document, actual, best }) => actual === best && counted.has(document))
    .map(({ document }) => document);
  const pool = stratifiedSample(right, classOf, EXAMPLES_TRIED, seededRandom(DEFAULT_SEED));
  const embedding = new Embedding(counts, { ...SETUP.recipe, weight: 'idf' }, pool);
  const index = transpose(embedding.rowsOf(pool));
  const scores = new Float64Array(pool.length);
  return new Map(
    mistakes.map(({ document, best }) => {
      multiplyRow(embedding.rowsOf([document]), 0, index, scores);
      let nearest = pool.findIndex((other) => classOf[other] === best);
      pool.forEach((other, at) => classOf[other] === best && scores[at] > scores[nearest] && (nearest = at));
      return [document, pool[nearest]];
    }),
  );
}
