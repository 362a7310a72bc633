/** A problem that the user can mend. Its message is shown as it is, so it says what to do. */
export class UserError extends Error {
  override readonly name = 'UserError';
}
