/** A file's ACL and extended attributes. Node can neither read nor set them, so the system's own tools do. */
import childProcess from 'node:child_process';

/** The tools take milliseconds. One that takes this long is stuck, as on a lost network drive. */
const TIMEOUT_MS = 10_000;

let hasGnuCp: boolean | undefined;

/**
 * Gives a new file the ACL and extended attributes of an old one, in place of any ACL that it has inherited from its
 * folder, and tells whether it could. It may also copy the content. Both paths are absolute.
 */
export function copyExtendedAttributes(from: string, to: string): boolean {
  if (process.platform === 'linux') return copyOnLinux(from, to);
  if (process.platform === 'darwin') return copyOnMacOs(from, to);
  // Windows has only PowerShell for this, which is too slow to start for each page of a site.
  return false;
}

function copyOnLinux(from: string, to: string): boolean {
  // Only GNU's `cp` will do. That of BusyBox lacks these options, and others may not remove an inherited ACL.
  hasGnuCp ??= outputOf('/bin/cp', ['--version'])?.includes('GNU coreutils') ?? false;
  // The mode includes the ACL. Unlike `--preserve=all`, naming `xattr` makes it an error to lose one.
  return hasGnuCp && outputOf('/bin/cp', ['--attributes-only', '--preserve=mode,xattr', from, to]) !== undefined;
}

/** The `cp` of macOS would merge the two ACLs, so neither file may have one. `ls -e` lists an ACL's entries by number. */
function copyOnMacOs(from: string, to: string): boolean {
  const listing = outputOf('/bin/ls', ['-lde', from, to]);
  return listing !== undefined && !/^ *\d+: /m.test(listing) && outputOf('/bin/cp', ['-p', from, to]) !== undefined;
}

/**
 * What a program prints, or nothing if it fails or writes to standard error. Name the program by its full path, since
 * `PATH` may lead into the workspace.
 */
function outputOf(program: string, args: readonly string[]): string | undefined {
  const { status, stdout, stderr } = childProcess.spawnSync(program, args, {
    env: {},
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
  });
  return status === 0 && stderr === '' ? stdout : undefined;
}
