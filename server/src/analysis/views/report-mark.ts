/** How a report that we wrote is told from the user's own pages. */
export const REPORT_MARK = '<meta name="generator" content="Subtree Lens">';

/** The mark lies within this many characters of a report's start, even after a formatter has indented the page. */
export const REPORT_HEAD_LENGTH = 256;

export function isReportPage(text: string): boolean {
  return text.slice(0, REPORT_HEAD_LENGTH).includes(REPORT_MARK.slice(0, -1));
}
