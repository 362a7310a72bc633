/** `npm run quality [-- commits unfinished whole links drift tidy misfiled quiet families translations catalogues history lookup]`: the seeded evaluation of findings. Exits 1 if a target is missed. */
import fs from 'node:fs';
import path from 'node:path';
import { rustBook } from '../support/rust-docs';
import { Site } from '../support/site';
import { python } from './measure';
import { flaggedWhenShuffled, seedMisfiled } from './quality/classes';
import { seedDrift, warnedFiles } from './quality/drift';
import { flattenedFamilies } from './quality/families';
import { flaggedByFate } from './quality/history';
import { LOOKUP_MEASURES, measureLookup } from './quality/lookup';
import { scoreCatalogues, scoreCommits, scoreLinks } from './quality/site-commits';
import { flaggedTranslations, seedStale, type TranslationLabels } from './quality/translations';

const BOOKS = ['cargo', 'rustc', 'reference', 'rust-by-example', 'book'];
const TIDY_FOLDERS: [name: string, mostWarned: number][] = [
  ['shops/amazon', 0.03],
  ['shops/beachaudio', 0.03],
  ['shops/buy', 0.03],
  ['repos/apache-maven', 0.005],
  ['repos/jellyfin-jellyfin', 0.005],
  ['repos/php-doc-en', 0.005],
];
const DRIFT_EDITS = 100;
const MOST_FAMILIES = 8;
const LEAST_RAND_INDEX = 0.7;
const SEEDS = [1, 2, 3];

const sites = new Map<string, Site>();

function corpus(name: string) {
  const folder = path.join(process.env.SUBTREE_LENS_CORPORA ?? '', name);
  if (!process.env.SUBTREE_LENS_CORPORA || !fs.existsSync(folder)) {
    return void console.log(`${name}: skipped, since SUBTREE_LENS_CORPORA does not have it`);
  }
  if (!sites.has(name)) sites.set(name, Site.from(folder));
  return sites.get(name);
}

function verdict(met: boolean, text: string) {
  if (!met) process.exitCode = 1;
  console.log(`${met ? 'ok  ' : 'MISS'} ${text}`);
}

function report(what: string, part: number, whole: number, { least = 0, most = 1 }) {
  const target = least > 0 ? `at least ${100 * least}%` : `at most ${100 * most}%`;
  const share = ((100 * part) / whole).toFixed(1);
  verdict(part >= least * whole && part <= most * whole, `${what}: ${part} of ${whole}, ${share}% (${target})`);
}

function commits() {
  const folder = path.join(process.env.SUBTREE_LENS_CORPORA ?? '', 'site-fixes');
  if (!python || !fs.existsSync(folder))
    return console.log('site-fixes: skipped, since it or Python with lxml is missing');
  const scores = { ...scoreCommits(python, 'fix', folder), ...scoreCommits(python, 'sync', folder) };
  for (const [name, least] of Object.entries({ found: 0.88, named: 0.75, mended: 0.7, same: 0.95 })) {
    verdict(scores[name] >= least, `commits, ${name}: ${scores[name]} (at least ${least})`);
  }
  for (const [name, most] of Object.entries({ harmed: 0, warningsPerPage: 0.35, findingsPerPage: 1 })) {
    verdict(scores[name] <= most, `commits, ${name}: ${scores[name]} (at most ${most})`);
  }
}

function unfinished() {
  const folder = path.join(process.env.SUBTREE_LENS_CORPORA ?? '', 'site-fixes');
  if (!python || !fs.existsSync(folder))
    return console.log('site-fixes: skipped, since it or Python with lxml is missing');
  const { found, mended, idle } = scoreCommits(python, 'unfinished', folder);
  verdict(found >= 0.9, `unfinished, found: ${found} (at least 0.9)`);
  verdict(mended >= 0.8, `unfinished, mended: ${mended} (at least 0.8)`);
  verdict(idle === 0, `unfinished, findings before the edit: ${idle} (none)`);
}

function whole() {
  const folder = path.join(process.env.SUBTREE_LENS_CORPORA ?? '', 'whole-sites');
  if (!python || !fs.existsSync(folder))
    return console.log('whole-sites: skipped, since it or Python with lxml is missing');
  const scores = scoreCommits(python, 'whole', folder);
  for (const [name, least] of Object.entries({ reached: 0.95, mistakes: 0.9 })) {
    verdict(scores[name] >= least, `whole sites, ${name}: ${scores[name]} (at least ${least})`);
  }
  for (const [name, most] of Object.entries({ loads: 0, killed: 0, collateral: 0, meant: 0.1 })) {
    verdict(scores[name] <= most, `whole sites, ${name}: ${scores[name]} (at most ${most})`);
  }
}

function links() {
  const folder = path.join(process.env.SUBTREE_LENS_CORPORA ?? '', 'site-fixes');
  if (!python || !fs.existsSync(folder))
    return console.log('site-fixes: skipped, since it or Python with lxml is missing');
  const { found, mended, misled } = scoreLinks(python, folder);
  verdict(found >= 0.9, `links, found: ${found} (at least 0.9)`);
  verdict(mended >= 0.45, `links, mended: ${mended} (at least 0.45)`);
  verdict(misled <= 0.02, `links, misled: ${misled} (at most 0.02)`);
}

async function tidy() {
  for (const [name, most] of TIDY_FOLDERS) {
    const site = corpus(name);
    if (site) report(`drift, ${name}, files with a warning`, await warnedFiles(site), site.texts.size, { most });
    sites.delete(name);
  }
}

async function drift() {
  for (const name of BOOKS) {
    const folder = rustBook(name);
    if (!folder) {
      console.log(`${name}: skipped, since Rust's documentation is not installed`);
      continue;
    }
    const site = Site.from(folder);
    report(`drift, ${name}, untouched files with a warning`, await warnedFiles(site), site.texts.size, { most: 0.03 });
    const trials = await seedDrift(site, DRIFT_EDITS, SEEDS[0]);
    report(`drift, ${name}, edits found`, trials.filter(({ found }) => found).length, trials.length, { least: 0.95 });
    for (const { kind, element, file } of trials.filter(({ found }) => !found)) {
      console.log(`       not found: ${kind} ${element.split('/').slice(-2).join('/')} in ${file}`);
    }
  }
}

async function misfiled() {
  for (const name of ['inex2005/train', 'dita', 'shops', 'inex2006/train']) {
    const site = corpus(name);
    if (!site) continue;
    const isHard = name.startsWith('inex2006');
    const flagged = await site.analyse().findings('misfiled');
    report(`misfiled, ${name}, flagged with none moved`, flagged.length, site.texts.size, {
      most: isHard ? 0.02 : 0.01,
    });
    for (const together of isHard ? [] : [false, true]) {
      const total = { moved: 0, found: 0, others: 0 };
      for (const seed of SEEDS) {
        const run = await seedMisfiled(site, seed, together);
        for (const key of ['moved', 'found', 'others'] as const) total[key] += run[key];
      }
      const what = `misfiled, ${name}, moved ${together ? 'in threes' : 'singly'}`;
      report(`${what}, found`, total.found, total.moved, { least: 0.9 });
      report(`${what}, others flagged`, total.others, SEEDS.length * site.texts.size - total.moved, { most: 0.01 });
    }
  }
}

async function quiet() {
  for (const name of ['dita', 'pages']) {
    const site = corpus(name);
    if (!site) continue;
    for (const seed of SEEDS) {
      report(`quiet, ${name}, shuffle ${seed}`, await flaggedWhenShuffled(site, seed), site.texts.size, { most: 0.01 });
    }
  }
}

async function families() {
  const topics = corpus('dita');
  if (topics) {
    const { families, adjustedRand } = flattenedFamilies(topics);
    const figures = `${families}, adjusted Rand index ${adjustedRand.toFixed(2)} (at least ${LEAST_RAND_INDEX})`;
    verdict(adjustedRand >= LEAST_RAND_INDEX, `families, dita: ${figures}`);
  }
  const site = corpus('shops');
  if (!site) return;
  const { families, mixed, held } = flattenedFamilies(site);
  verdict(families <= MOST_FAMILIES, `families, shops: ${families} (at most ${MOST_FAMILIES})`);
  report('families, shops, mixing shops', mixed, families, { most: 0 });
  report('families, shops, pages held', held, site.texts.size, { least: 0.9 });
}

async function translations() {
  const site = corpus('translations');
  if (!site) return;
  const file = path.join(process.env.SUBTREE_LENS_CORPORA ?? '', 'translations', 'labels.json');
  const labels = JSON.parse(fs.readFileSync(file, 'utf8')) as TranslationLabels;
  const { behind, current } = await flaggedTranslations(site, labels);
  report('stale, pages behind that are flagged', behind, labels.behind.length, { least: 0.92 });
  report('stale, current pages that are flagged', current, labels.current.length, { most: 0.015 });
  const pairs = labels.current.map((page): [string, string] => [`de/${page}`, `en/${page}`]);
  const { removed, found, named } = await seedStale(site, pairs, SEEDS[0]);
  report('stale, removed blocks found', found, removed, { least: 0.95 });
  report('stale, removed blocks named rightly', named, removed, { least: 0.9 });
}

function catalogues() {
  const folder = path.join(process.env.SUBTREE_LENS_CORPORA ?? '', 'catalogues');
  if (!python || !fs.existsSync(folder)) return console.log('catalogues: skipped, since it or Python is missing');
  const counts = scoreCatalogues(python, folder);
  for (const kind of ['missing', 'faults']) {
    const agreed = counts[`${kind}Agreed`];
    report(`catalogues, ${kind}, expected and reported`, agreed, counts[`${kind}Expected`], { least: 0.99 });
    report(`catalogues, ${kind}, reported and expected`, agreed, counts[`${kind}Reported`], { least: 0.99 });
  }
}

function history() {
  const folder = path.join(process.env.SUBTREE_LENS_CORPORA ?? '', 'manual-history');
  if (!fs.existsSync(folder))
    return console.log('manual-history: skipped, since SUBTREE_LENS_CORPORA does not have it');
  const flagged = flaggedByFate(folder);
  report('history, flagged where blocks of the source changed', ...flagged('blocks'), { least: 0.98 });
  report('history, flagged where only its words changed', ...flagged('words'), { least: 0.85 });
  report('history, flagged where it is unchanged', ...flagged('current'), { most: 0.06 });
}

async function lookup() {
  for (const measure of LOOKUP_MEASURES) {
    const folder = path.resolve(process.env.SUBTREE_LENS_CORPORA ?? '', measure.corpus);
    if (!fs.existsSync(folder)) {
      console.log(`${measure.corpus}: skipped, since SUBTREE_LENS_CORPORA does not have it`);
      continue;
    }
    const { tolerant, exact, whole } = await measureLookup(folder, measure);
    report(`lookup, ${measure.title}`, tolerant, whole, { least: measure.least });
    console.log(`       by exact subtrees: ${((100 * exact) / whole).toFixed(1)}%`);
  }
}

async function main() {
  const parts = new Map(
    Object.entries({
      commits,
      unfinished,
      whole,
      links,
      drift,
      tidy,
      misfiled,
      quiet,
      families,
      translations,
      catalogues,
      history,
      lookup,
    }),
  );
  const asked = process.argv.slice(2);
  for (const name of asked.length > 0 ? asked : parts.keys()) {
    const part = parts.get(name);
    if (!part) throw new Error(`There is no part "${name}". The parts are ${[...parts.keys()].join(', ')}.`);
    await part();
  }
}

void main();
