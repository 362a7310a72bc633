/** Words the findings of `stale` on a catalogue, which is a file of keyed messages such as `strings.xml`. */
import { counted } from '../../../base/figures';
import { listed } from '../../../base/listed';
import { shorten } from '../../../base/shorten';
import { rootOf } from '../../../syntax/trees/tree';
import { faultKeyOf, type Stretch } from '../../translation/catalogues/comparison';
import type { Fault } from '../../translation/catalogues/faults';
import { messageInsertionsOf } from '../../translation/catalogues/insertion';
import type { Message } from '../../translation/catalogues/messages';
import type { PagePair } from '../../translation/counterparts';
import { KEY_SEPARATOR, type RuleMessage } from '../rule';
import { highlightRangeOf, quoted } from '../wording';
import { sourceAt } from './messages';

/** A finding lists this many keys or placeholders and counts the rest, so that it stays one readable sentence. */
const MOST_NAMES = 4;

/**
 * Makes one finding of all the entries that a file lacks or has too many. Catalogues are often only partly translated,
 * and a finding for each entry would flood the list.
 */
export function entriesMessageOn(pages: PagePair, stretches: readonly Stretch[]): RuleMessage {
  const { translation, source } = pages;
  const [missing, extra] = ['missing', 'extra'].map((kind) =>
    stretches.flatMap((stretch) => (stretch.kind === kind ? stretch.messages : [])),
  );
  const sourceId = source.document.id;
  const clauses = [
    missing.length > 0 && `lacks ${describeEntries(missing)} that ${sourceId} has`,
    extra.length > 0 &&
      `has ${describeEntries(extra)} that ${missing.length > 0 ? 'the source' : sourceId} does not have`,
  ];
  const title = `Insert ${describeEntries(missing)} from the source, for translating`;
  return {
    range: highlightRangeOf(translation, missing.length > 0 ? rootOf(translation.tree) : extra[0].node),
    message: `This file ${clauses.filter(Boolean).join(', and ')}.`,
    key: stretches.map(({ key }) => key).join(KEY_SEPARATOR),
    example: sourceAt(source, missing.at(0)?.node ?? rootOf(source.tree), 'The source.'),
    proposeFixes: () => {
      const insertions = messageInsertionsOf(pages, missing);
      const planned = insertions.filter((one) => typeof one !== 'string');
      const obstacles = insertions.filter((one) => typeof one === 'string');
      return planned.length > 0 ? [{ title, planned, safe: false }, ...obstacles] : obstacles;
    },
  };
}

export function faultMessageOn({ translation, source }: PagePair, fault: Fault): RuleMessage {
  return {
    range: highlightRangeOf(translation, fault.node),
    message: describeFault(fault, source.document.id),
    key: faultKeyOf(fault),
    example: sourceAt(source, fault.message.source.node, 'The source of this message.'),
  };
}

function describeFault(fault: Fault, sourceId: string): string {
  const name = quotedName(fault.message.source);
  if (fault.kind === 'array') {
    return `The array ${name} has ${counted(fault.length.translation, 'item')}, where ${sourceId} has ${fault.length.source}.`;
  }
  if (fault.kind === 'plural') {
    const forms = fault.forms.map(({ form, example }) => `"${form}" (as for ${example})`);
    const lacking = `${forms.length === 1 ? 'form' : 'forms'} ${listed(forms, Infinity)}`;
    return `The message ${name} lacks the plural ${lacking} that this language needs.`;
  }
  const subject = fault.form ? `The form "${fault.form}" of the message ${name}` : `The message ${name}`;
  const [lost, added] = [fault.lost, fault.added].map((some) => listed(some.map(quoted), MOST_NAMES));
  if (lost && added) return `${subject} has ${added}, where ${sourceId} has ${lost}.`;
  if (lost)
    return `${subject} lacks the ${fault.lost.length === 1 ? 'placeholder' : 'placeholders'} ${lost} that ${sourceId} has.`;
  return fault.isBroken
    ? `${subject} has the broken placeholder ${added}.`
    : `${subject} has the ${fault.added.length === 1 ? 'placeholder' : 'placeholders'} ${added} that ${sourceId} does not have.`;
}

function describeEntries(messages: readonly Message[]): string {
  return `${messages.length === 1 ? 'the entry' : 'the entries'} ${listed(messages.map(quotedName), MOST_NAMES)}`;
}

/**
 * Nested keys such as `settings.account.password.hint` differ only at their ends, so they are cut later than a quoted
 * text.
 */
const LONGEST_KEY = 100;

function quotedName({ name }: Message): string {
  return `"${shorten(name, LONGEST_KEY)}"`;
}
