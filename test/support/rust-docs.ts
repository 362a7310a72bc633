import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** One of the mdBook sites that Rust's toolchain ships, if it is installed with its documentation. */
export function rustBook(name: string) {
  const sysroot = spawnSync('rustc', ['--print', 'sysroot'], { encoding: 'utf8' }).stdout?.trim();
  const folder = sysroot && path.join(sysroot, 'share', 'doc', 'rust', 'html', name);
  return folder && fs.existsSync(folder) ? folder : undefined;
}
