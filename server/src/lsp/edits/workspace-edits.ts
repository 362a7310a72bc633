/** Changes to documents go to the editor as workspace edits, so that the user can see them and take them back. */
import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { listed } from '../../base/listed';
import { causeOf } from '../../host/disk/files';
import { refusalToWrite } from '../../host/disk/user-files';
import { markupFileOf } from '../../syntax/editing/text-file';
import type { RangedEdit } from '../../syntax/edits/fixes';
import { encodeText } from '../../syntax/formats/encoding';
import type { Session } from '../session';

/** The most files that a note names, so that it fits in a notification. */
const MOST_FILES_IN_NOTE = 5;

export interface FileEdits {
  readonly file: string;
  /** The text that the edits were planned for. */
  readonly text: string;
  readonly edits: readonly RangedEdit[];
}

/**
 * Makes a workspace edit. It names the buffers' versions if the editor supports that, so that the editor refuses edits
 * which typing has overtaken.
 */
export function workspaceEditOf(session: Session, files: readonly Omit<FileEdits, 'text'>[]): WorkspaceEdit {
  const changes = files.map(({ file, edits }) => ({
    textDocument: { uri: session.uriOf(file), version: session.openFiles.textOf(file)?.version ?? null },
    edits: edits.map(textEditOf),
  }));
  return session.capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: changes }
    : { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

export function textEditOf({ range, text }: RangedEdit): TextEdit {
  return { range, newText: text };
}

/** Why the editor should not make these edits, as a clause. */
export function obstacleToEditing(session: Session, { file: id, text, edits }: FileEdits): string | undefined {
  const [file, buffer] = [session.corpus.file(id), session.openFiles.textOf(id)];
  const changed = 'it has changed since it was read';
  if (!file || (buffer && buffer.getText() !== text)) return changed;
  if (buffer && !fs.existsSync(file.path)) return undefined;
  try {
    const bytes = fs.readFileSync(file.path);
    const { encoding, text: saved } = markupFileOf(bytes);
    const added = edits.map((edit) => edit.text).join('');
    if (!encodeText(added, encoding)) return `its encoding, ${encoding.name}, cannot hold the new text`;
    if (buffer) return undefined;
    // An editor opens a closed file as UTF-8, and would save it with other bytes.
    const isMisread =
      encoding.name !== 'utf-8' && encoding.markLength === 0 && !(isAscii(bytes) && isAscii(Buffer.from(added)));
    if (isMisread) return `it is in ${encoding.name}; open it in that encoding first, or use the command line`;
    const edited = markupFileOf(bytes).edited(edits);
    return saved !== text
      ? changed
      : 'reason' in edited
        ? edited.reason
        : refusalToWrite(file.path, session.workspace.folders);
  } catch (error) {
    return causeOf(error);
  }
}

/** A sentence that names the files which a fix did not fully change, each with its reason, if there are any. */
export function noteOn(opening: string, files: readonly { file: string; reason: string }[]): string | undefined {
  const names = files.map(({ file, reason }) => `${file} (${reason})`);
  return names.length > 0 ? `${opening}: ${listed(names, MOST_FILES_IN_NOTE)}.` : undefined;
}
