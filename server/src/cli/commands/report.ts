import fs from 'node:fs';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { DEFAULT_REPEATS } from '../../analysis/classification/experiment';
import { isReportPage } from '../../analysis/views/report-mark';
import { storedAnswersOf } from '../../analysis/views/stored-answers';
import { storedComparisonsOf } from '../../analysis/views/stored-comparisons';
import { originalsIn } from '../../api/history';
import { needsToPredict } from '../../api/recipes';
import { translations } from '../../api/translations';
import { UserError } from '../../base/user-error';
import { causeOf } from '../../host/disk/files';
import { paths } from '../../host/disk/paths';
import { DiskSpellings } from '../../host/disk/spellings';
import { HISTORY_JOBS } from '../../host/history/jobs';
import { defineCommand } from '../command';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load } from '../load';
import { print, printJson, showProgress } from '../output';
import { learningOptionsFrom, type RecipeFlags } from '../recipe-flags';
import { reportPage } from '../report-page';

interface Flags extends WorkspaceFlags, RecipeFlags {
  readonly out: string;
  readonly protocol?: 'paper';
  readonly repeats?: number;
}

export function registerReport(program: Command): void {
  defineCommand(program, {
    usage: 'report <dir>',
    summary: "write the editor's panels as one HTML file that works offline",
    examples: ['report site --out report.html', 'report corpus --out report.html --protocol paper --repeats 10'],
  })
    .requiredOption('--out <file>', 'the HTML file to write')
    .addOption(new Option('--protocol <name>', "also run the paper's experiment").choices(['paper']))
    .option('--repeats <n>', `how often the experiment is repeated (default: ${DEFAULT_REPEATS})`, wholeNumberFlag(1))
    .action(async (folder: string, flags: Flags) => {
      const repeats = flags.repeats ?? (flags.protocol && DEFAULT_REPEATS);
      const options = { ...learningOptionsFrom(flags), repeats };
      const { corpus, workspace } = await load([folder], flags, { ...needsToPredict(flags), content: true });
      // An earlier report in the folder is no part of it. Any other document is the user's, and is not overwritten.
      const out = new DiskSpellings().fromRoot(paths.resolve(flags.out));
      const replaced = corpus.documents.find(({ file }) => file.path === out)?.file;
      if (replaced && !isReportPage(fs.readFileSync(out, 'utf8'))) {
        throw new UserError(`${flags.out} is one of the documents. Give --out another name.`);
      }
      if (replaced) corpus.removeFile(replaced.id);
      const answers = storedAnswersOf(corpus.dataset(), options, showProgress);
      answers.push({
        method: 'subtreeLens/translations',
        result: await translations(workspace, {
          progress: showProgress,
          originals: await originalsIn(workspace, { jobs: HISTORY_JOBS }),
        }),
      });
      const comparisons = storedComparisonsOf(corpus, showProgress);
      save(flags.out, reportPage(`${path.basename(path.resolve(folder))} · Subtree Lens`, answers, comparisons));
      if (flags.json) printJson({ out: flags.out, documents: corpus.documentCount });
      else print(`Wrote ${flags.out}. Open it in a browser.`);
    });
}

function save(file: string, page: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, page);
  } catch (error) {
    throw new UserError(`${file} could not be written: ${causeOf(error)}.`);
  }
}
