import { expect, test } from 'vitest';
import { expectAll, ROOT, run } from './support';

// `=` marks a flag that takes a value, and is followed by its choices.
const SHARED = `-h --help --json --order=ordered,unordered --labels= --classes= --config= --no-cache --workers=
  --patterns= --weight=exponential,discriminance,idf,entropy --lambda= --leaf-weight=
  --smoothing=smoothstep,identity,smoothstep2,threshold --kappa=product,log,binary,min --normalize --no-normalize
  --method=auto,paper --classifier=svm,mean --seed=`;

const COMMANDS = {
  stats: SHARED,
  kernel: `${SHARED} --train= --format=csv,libsvm,vectors`,
  similar: `${SHARED} --in= --top=`,
  compare: `${SHARED} --in= --top=`,
  classify: `${SHARED} --train=`,
  evaluate: `${SHARED} --test= --protocol=paper --repeats=`,
  explain: `${SHARED} --class= --top=`,
  families: SHARED,
  check: `${SHARED} --all --format=lines,json,sarif`,
  report: `${SHARED} --out= --protocol=paper --repeats=`,
  lsp: '-h --help --stdio',
};

/** One entry for each spelling of a flag, and one for each of its choices. */
function flagsIn(help: string) {
  return help.split(/\n(?= {2}-)/).flatMap((entry) => {
    const [, names, value] = /^ {2}(-[\w-]+(?:, -[\w-]+)*)( [<[])?/.exec(entry) ?? [];
    const choices = /\(choices:([^)]*)/.exec(entry)?.[1].match(/(?<=")[\w-]+(?=")/g) ?? [];
    return (names?.split(', ') ?? []).flatMap((name) =>
      value ? ['', ...choices].map((choice) => `${name}=${choice}`) : name,
    );
  });
}

test.each(Object.entries(COMMANDS))('%s keeps its flags and their choices', (command, flags) => {
  const { status, stdout } = run(ROOT, `${command} --help`);
  expect(status).toBe(0);
  // An unknown command would print the program's help.
  expect(stdout).toMatch(new RegExp(`subtree-lens (\\S+\\|)?${command}\\b`));
  const expected = flags.split(/\s+/).flatMap((flag) => {
    const [name, choices] = flag.split('=');
    return choices === undefined ? name : choices.split(',').map((choice) => `${name}=${choice}`);
  });
  expectAll(flagsIn(stdout), expected);
});

test('the program keeps its own flags, and the help command', () => {
  const { status, stdout } = run(ROOT, 'help');
  expect(status).toBe(0);
  expectAll(flagsIn(stdout), ['-V', '--version', '-h', '--help']);
  expect(run(ROOT, '-V')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+/) });
});
