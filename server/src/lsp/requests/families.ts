import { unmixed, type Family } from '../../analysis/similarity/families';
import { UserError } from '../../base/user-error';
import type { Analyses, Analysis } from '../analysis';
import { handle } from '../handle';
import type { Session } from '../session';
import { setClasses } from './classes';

/**
 * Registers the requests that find families and adopt them as classes. Families are sought only when they are asked
 * for.
 */
export function registerFamilyRequests(session: Session, analyses: Analyses): Analysis<Family[]> {
  const { connection } = session;
  const families = analyses.define(() =>
    session.run('families', { dataset: session.corpus.dataset() }, { title: 'Looking for families' }),
  );

  handle(connection, 'subtreeLens/families', () => families.current());

  handle(connection, 'subtreeLens/adoptFamilies', async () => {
    const assignments = unmixed(await families.current()).flatMap(({ name, members }) =>
      // A document may have been removed while the families were being found.
      members.filter((id) => session.corpus.document(id)).map((document) => ({ document, className: name })),
    );
    if (assignments.length === 0) throw new UserError('There are no families to adopt: no three documents are alike.');
    return { tables: await setClasses(session, assignments) };
  });

  return families;
}
