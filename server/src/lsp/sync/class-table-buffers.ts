import {
  BulkRegistration,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  TextDocumentSyncKind,
  type Disposable,
} from 'vscode-languageserver';
import { haveSameItems } from '../../base/arrays';
import { lastNameOf } from '../../base/paths';
import type { Project } from '../../host/workspace/project';
import type { Session } from '../session';

/**
 * Asks the editor for the buffers of the class tables, so that Set Class sees unsaved changes. A client cannot know
 * which files those are, since the configuration names them.
 */
export function followClassTableBuffers(session: Session): void {
  if (!session.capabilities.textDocument?.synchronization?.dynamicRegistration) return;
  let projects: readonly Project[] = [];
  let followed: string[] = [];
  let registration = Promise.resolve<Disposable | undefined>(undefined);
  session.onDidChange(() => {
    if (session.workspace.projects === projects) return;
    projects = session.workspace.projects;
    const names = [...new Set(projects.map(({ classTable }) => lastNameOf(classTable)))];
    if (haveSameItems(names, followed)) return;
    followed = names;
    registration = registration
      .then((earlier) => {
        earlier?.dispose();
        return register(session, names);
      })
      .catch((error: unknown) => void session.logFailure(error));
  });
}

function register({ connection }: Session, names: readonly string[]): Promise<Disposable> {
  // LSP's globs have no escapes, so a wildcard stands for each special character.
  const documentSelector = names.map((name) => ({ scheme: 'file', pattern: `**/${name.replace(/[*[\]{}]/g, '?')}` }));
  const registrations = BulkRegistration.create();
  registrations.add(DidOpenTextDocumentNotification.type, { documentSelector });
  // This asks for the whole text. If the client's own selector matches the file too, it sends each change twice, which
  // would corrupt an incremental update.
  registrations.add(DidChangeTextDocumentNotification.type, { documentSelector, syncKind: TextDocumentSyncKind.Full });
  registrations.add(DidCloseTextDocumentNotification.type, { documentSelector });
  return connection.client.register(registrations);
}
