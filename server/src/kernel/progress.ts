/** Told of long work as it goes: `done` runs from 0 to 1. */
export type Progress = (done: number, message: string) => void;
