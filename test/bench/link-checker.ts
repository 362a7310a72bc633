/** `check` beside lychee, a link checker, in its offline mode. */
import { spawnSync } from 'node:child_process';
import { CLI, medians, ours, tool } from './measure';
import { corpus, printTable, shown, Unavailable, type Plan, type Row } from './table';

const SITES = ['lunarmodules-luasocket', 'creativecommons-vocabulary', 'Dogfalo-materialize'];
const LYCHEE_FLAGS = ['--offline', '--include-fragments', '--index-files', 'index.html', '--format', 'json'];
/** Lychee's exit code when it has found a dead link. */
const FOUND_DEAD_LINKS = 2;

function jsonOf(program: string, args: string[], cwd: string) {
  return JSON.parse(spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: Infinity }).stdout);
}

function rowFor(site: string, plan: Plan): Row {
  return [
    site,
    () => {
      const folder = corpus(`repos/${site}`);
      const args = [...LYCHEE_FLAGS, '--root-dir', folder, '**/*.html'];
      const lychee = tool(folder, 'lychee', args, FOUND_DEAD_LINKS);
      if (!lychee) throw new Unavailable('lychee is not on the PATH');
      const times = medians([ours(folder, ['check', '.', '--no-cache']), lychee], plan.rounds);
      const findings = jsonOf(process.execPath, [CLI, 'check', '.', '--no-cache', '--json'], folder);
      const causesOf = (severity: string) =>
        new Set(findings.flatMap((one) => (one.code === 'broken-link' && one.severity === severity ? one.cause : [])));
      const errors = Object.values<{ url: string }[]>(jsonOf('lychee', args, folder).error_map).flat();
      const counts = [causesOf('warning'), causesOf('information'), new Set(errors.map(({ url }) => url))];
      return [...times.map(shown), ...counts.map(({ size }) => String(size))];
    },
  ];
}

export function benchLinkChecker(plan: Plan) {
  const header = ['Site', '`check`, all rules', 'lychee', 'Our warnings', 'Our information', "Lychee's dead addresses"];
  printTable(
    header,
    SITES.map((site) => rowFor(site, plan)),
    plan,
  );
}
