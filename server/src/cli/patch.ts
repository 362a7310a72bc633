import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { Change } from '../host/workspace/pending-changes';
import { asBuffer, decodeText } from '../syntax/formats/encoding';
import { clearProgress, print } from './output';

/** A unified diff, as `git apply` and `patch -p1` take it. */
export function printPatch(changes: readonly Change[]): void {
  for (const { file, before, after } of changes) {
    if (process.stdout.isTTY) {
      const lines = patchOf(file.id, decodeText(before), decodeText(after)).trimEnd().split(/\r?\n/);
      for (const line of lines) print(line.replaceAll('\t', '    '));
    } else {
      // Latin-1 maps bytes to characters one to one, so the patch is in the file's own encoding.
      const [old, now] = [before, after].map((bytes) => asBuffer(bytes).toString('latin1'));
      clearProgress();
      process.stdout.write(Buffer.from(patchOf(file.id, old, now), 'latin1'));
    }
  }
}

function patchOf(id: string, before: string, after: string): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${id}`, `b/${id}`, before, after, undefined, undefined, options);
}
