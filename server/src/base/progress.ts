/** A callback that long work calls as it goes. `done` runs from 0 to 1. */
export type Progress = (done: number, message: string) => void;

/** The callback for one step of some work. It maps the step's own progress to the stretch from `from` to `to`. */
export function partOf(progress: Progress | undefined, from: number, to: number): Progress {
  return (done, message) => progress?.(from + done * (to - from), message);
}
