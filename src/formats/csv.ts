/** Spreadsheets run a cell that starts like a formula, and turn one that looks like a number or date into that. */
export function csvText(text: string): string {
  return `"${/^[a-z]/i.test(text) && !/^(true|false)$/i.test(text) ? '' : "'"}${text.replaceAll('"', '""')}"`;
}
