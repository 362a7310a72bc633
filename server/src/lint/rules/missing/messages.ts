import { integer } from '../../../base/figures';
import type { Document } from '../../../index/corpus/document';
import { pluralFor, singularFor } from '../wording';

/** The message for a document that lacks `what`. Of the `others` in its class, `holders` have it. */
export function describeLack(document: Document, what: string, holders: number, others: number): string {
  const share = `${holders === others ? 'all' : `${integer(holders)} of the`} ${integer(others)}`;
  return `This ${singularFor(document)} lacks the ${what} that ${share} other ${pluralFor(document)} in "${document.className}" have.`;
}
