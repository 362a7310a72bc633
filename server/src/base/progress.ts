/** Told of long work as it goes: `done` runs from 0 to 1. */
export type Progress = (done: number, message: string) => void;

/** For a step that takes the work from `from` to `to`. */
export function partOf(progress: Progress | undefined, from: number, to: number): Progress {
  return (done, message) => progress?.(from + done * (to - from), message);
}
