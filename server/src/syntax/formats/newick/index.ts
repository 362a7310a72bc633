import type { Syntax } from '../format';
import { NexusReader } from './nexus';
import { NewickReader } from './reader';
import { isNexus } from './sniff';

function writeName(label: string): string {
  return /[()[\]':;,_]/.test(label) ? `'${label.replaceAll("'", "''")}'` : label.replaceAll(' ', '_');
}

export const newick: Syntax = {
  title: 'Newick',
  extensions: ['nwk', 'newick', 'tre', 'nhx', 'treefile', 'contree'],
  sharedExtensions: ['nex', 'nexus', 'nxs', 'trees'],
  languages: ['newick'],
  notation: {
    leaf: (label) => writeName(label) || '*',
    open: () => '(',
    close: (label) => `)${writeName(label)}`,
    separator: ',',
    name: (label) => label || 'unnamed node',
  },
  read: (text, options) => new (isNexus(text) ? NexusReader : NewickReader)(text, options).read(),
};
