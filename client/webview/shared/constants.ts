/** The numbers on which the extension and its panels must agree. */

/**
 * Predictions from this confidence up are offered for the class table. Confidence is calibrated, so about one in five
 * of the least certain of them is expected to be wrong, and fewer of the rest.
 */
export const CONFIDENT = 0.8;

/** How many class colours the manifest and the style sheet define. Further classes use them again. */
export const CLASS_COLOURS = 8;
