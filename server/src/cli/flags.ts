import { InvalidArgumentError, Option, type Command } from 'commander';
import type { OpenOptions } from '../api/open';
import { CLASSES_FROM_SYNTAX, parseClassesFrom, type ClassesFrom } from '../index/config/classes-from';
import { OPTIONAL_FORMATS } from '../syntax/formats/detect';
import type { Format } from '../syntax/formats/format';
import { LABELS_SYNTAX, ORDERS, parseLabels, type Labels } from '../syntax/trees/view';

/** The flags that say what is read, and how. Every command takes them. */
export interface WorkspaceFlags extends OpenOptions {
  readonly json?: boolean;
}

export function addWorkspaceFlags(command: Command): Command {
  return command
    .option('--json', 'print exactly one JSON value')
    .optionsGroup('Reading:')
    .addOption(
      new Option('--order <order>', 'whether sibling order, and a Newick root, matter (default: ordered)').choices(
        ORDERS,
      ),
    )
    .option('--labels <labels>', `${LABELS_SYNTAX} (default: tag)`, labelsFlag)
    .option('--classes <file>', 'a class table (default: the nearest subtree-lens.classes.csv)')
    .option(
      '--classes-from <source>',
      `what gives the class: ${CLASSES_FROM_SYNTAX} (default: folder)`,
      classesFromFlag,
    )
    .option(
      '--read <formats>',
      `also read these: ${OPTIONAL_FORMATS.join(', ')} (default: where there is nothing else)`,
      formatsFlag,
    )
    .option('--config <file>', 'a configuration (default: the nearest .subtree-lens.json)')
    .option('--no-cache', 'neither read nor write the cache')
    .option('--workers <n>', 'worker threads that help to parse (default: as many as pay)', wholeNumberFlag(0, 64));
}

export function wholeNumberFlag(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };
}

function classesFromFlag(text: string): ClassesFrom {
  const source = parseClassesFrom(text);
  if (!source) throw new InvalidArgumentError(`Give ${CLASSES_FROM_SYNTAX}.`);
  return source;
}

function formatsFlag(text: string, earlier: readonly Format[] = []): Format[] {
  return text.split(',').reduce(
    (formats, name) => {
      const format = OPTIONAL_FORMATS.find((one) => one === name.trim());
      if (!format) throw new InvalidArgumentError(`Give some of ${OPTIONAL_FORMATS.join(', ')}, with commas between.`);
      return [...formats, format];
    },
    [...earlier],
  );
}

function labelsFlag(text: string): Labels {
  const labels = parseLabels(text);
  if (!labels) throw new InvalidArgumentError(`Give ${LABELS_SYNTAX}.`);
  return labels;
}
