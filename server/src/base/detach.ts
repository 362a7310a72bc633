/** In V8 a substring keeps the whole file it was cut from alive. Joining and cutting again makes a real copy. */
export function detach(text: string): string {
  // V8 copies a substring of fewer than 13 characters when it cuts it, so a short one is detached already.
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
