import type { Project } from '../../host/workspace/project';
import { changeConfig } from '../../host/workspace/setup-files';
import type { ConfigChange } from '../../index/config/config-edits';
import type { Session } from '../session';
import { changeSetupFile } from './setup-file-changes';

/** Changes a configuration, and has the workspace follow. */
export async function changeConfigIn(session: Session, project: Project, change: ConfigChange): Promise<void> {
  const write = (): void => changeConfig(session.workspace, project, change);
  if (await changeSetupFile(session, project.configFile, { plan: change, write })) await session.reconfigure();
}
