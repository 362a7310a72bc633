/** What programs write beside a node's name: support values, and fields in comments. */
import { enforce, LIMITS } from '../limits';

export type Field = readonly [name: string, value: string];

/** These two match a field of `[&&NHX:S=human:B=90]`, and one of BEAST's `[&rate=0.1,range={1,2}]`. */
const NHX_FIELD = /:([^:=]+)=([^:]*)/g;
const BEAST_FIELD = /[&,]([^&,=]+)=(\{[^{}]*\}|"[^"]*"|[^,]*)/g;

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?%?$/i;
/** Matches the placeholder that stands among several support values for a test that gave none. */
const NO_VALUE = /^(?:|-+|\*|\?|NA|nan)$/i;
/** Under these names RAxML, MrBayes, BEAST, NHX and FigTree give a clade's support. */
const SUPPORT_FIELDS = ['branchLabel', 'prob', 'posterior', 'B', 'bootstrap', 'label'];

/** Adds the fields of a comment, given without its brackets. */
export function addFields(comment: string, fields: Field[]): void {
  if (NUMBER.test(comment)) enforce(LIMITS.attributesOfNode, fields.push(['branchLabel', comment]));
  if (!comment.startsWith('&')) return;
  for (const [, name, value] of comment.matchAll(comment.startsWith('&&NHX') ? NHX_FIELD : BEAST_FIELD)) {
    enforce(LIMITS.attributesOfNode, fields.push([name.trim(), value.replace(/^"|"$/g, '')]));
  }
}

/**
 * Where an inner node's name would be, most programs write its support: `87`, `0.98`, or with several tests
 * `95.2/100` and `Node3/95.2/100`. A whole number in quotes is a name.
 */
export function splitSupport(name: string, isQuoted: boolean): { label: string; support?: string } {
  if (!/\d/.test(name) || (isQuoted && /^\d+$/.test(name))) return { label: name };
  const parts = name.split(/[/|]/);
  // Only IQ-TREE's own names, such as `Node3`, are split off. Any other name may have numbers after a slash itself, as
  // the strain `A/Perth/16/2009` has.
  const label = /^Node\d+$/.test(parts[0]) && parts.length > 1 ? parts[0] : '';
  const values = parts.slice(label ? 1 : 0).map((part) => part.trim());
  if (!values.every((value) => NUMBER.test(value) || NO_VALUE.test(value))) return { label: name };
  return { label, support: label ? name.slice(label.length + 1) : name };
}

/** Gives an inner node the field `support`: the value in its name's place, or else one from its comments. */
export function addSupport(fields: Field[], support: string | undefined): void {
  if (fields.some(([name]) => name === 'support')) return;
  const value = support ?? fields.find(([name, text]) => SUPPORT_FIELDS.includes(name) && NUMBER.test(text))?.[1];
  if (value !== undefined) fields.push(['support', value]);
}
