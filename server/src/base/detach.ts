/** In V8 a substring keeps the whole file it was cut from alive. Joining and cutting again makes a real copy. */
export function detach(text: string): string {
  // Shorter ones are copied when they are cut.
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
