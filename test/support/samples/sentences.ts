/** English sentences with their German translations, and a code block that is the same in both. */
export const [DIG, GRABEN] = [
  'First dig the whole bed, as deep as the spade goes.',
  'Zuerst das ganze Beet spatentief umgraben.',
];
export const [SOW, SAEEN] = ['Then sow in rows that are 20 cm apart.', 'Dann in Reihen mit 20 cm Abstand säen.'];
export const [WAIT, WARTEN] = [
  'Water it every evening until the first leaves show.',
  'Jeden Abend gießen, bis sich die ersten Blätter zeigen.',
];
export const CODE = '```sh\nsow --rows 3\n```';
