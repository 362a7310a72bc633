/** In V8 a substring keeps the whole file it was cut from alive. Joining and cutting again makes a real copy. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
