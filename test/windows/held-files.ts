/** On Windows, a program that opens a file says what others may do with it meanwhile. Each function gives the release. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';

/** libuv's flag for sharing a file with nobody. Node passes it on, but has no name for it. */
const UV_FS_O_EXLOCK = 0x10000000;

export function holdAgainstReading(file: string) {
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY | UV_FS_O_EXLOCK);
  return () => fs.closeSync(descriptor);
}

/** Others may still read it, as when Excel has it open. Node cannot ask for that, but `<` in cmd.exe does. */
export async function holdAgainstWriting(file: string) {
  const script = 'console.log(process.pid); setTimeout(Date, 60000)';
  const shell = spawn(`"${process.execPath}" -e "${script}" < "${file}"`, { shell: true });
  const [pid] = await once(shell.stdout, 'data');
  return async () => {
    process.kill(Number.parseInt(String(pid)));
    await once(shell, 'exit');
  };
}
