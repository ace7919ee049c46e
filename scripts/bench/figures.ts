// Summing up runs, and printing the result.

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en');

/** Prints a Markdown table's heading, and gives the function that prints each row. */
export function table(...headings: string[]): (...cells: string[]) => void {
  const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
  row(...headings);
  console.log(`|---|${'---:|'.repeat(headings.length - 1)}`);
  return row;
}

export const times = (ratio: number) => `${ratio.toFixed(2)}×`;

export async function processorMilliseconds(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}
