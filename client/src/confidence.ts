/** Predictions from this confidence up are offered for the class table. */
export const CONFIDENT = 0.8;
