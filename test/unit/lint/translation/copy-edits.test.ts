import { expect, it } from 'vitest';
import { isCopyEdit } from '../../../../server/src/lint/translation/rewording/copy-edits';

it.each([
  [true, 'Use it as placeholder.', 'Use it as a placeholder.'],
  [true, 'Read the the manual first first.', 'Read the manual first.'],
  [true, 'You recieve what was build.', 'You receive what was built.'],
  [false, 'It is now saved.', 'It is not saved.'],
  [false, 'You can undo it.', "You can't undo it."],
  [false, 'The call is synchronous.', 'The call is asynchronous.'],
  [false, 'It will encrypt the file.', 'It will decrypt the file.'],
  [false, 'It needs version10.', 'It needs version11.'],
  [false, 'Stop it before saving.', 'Save it before stopping.'],
  [false, 'Backups are kept.', 'Old backups are kept.'],
])('a copy edit (%s): "%s" to "%s"', (expected, before, after) => {
  expect(isCopyEdit(before, after, 'Ein Satz.')).toBe(expected);
});

it('is no copy edit where the translation has the old spelling of a name', () => {
  expect(isCopyEdit('Call getItem once.', 'Call getItems once.', 'Rufe getItem einmal auf.')).toBe(false);
});
