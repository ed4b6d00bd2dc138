import { cpus } from 'node:os';
import { cpuPath } from 'native-collections';
import type { Result } from './contest.mts';

export const machine = {
  cpu: cpus()[0]?.model ?? 'unknown CPU',
  platform: `${process.platform}-${process.arch}`,
  node: process.version,
  cpuPath,
};

export function describeMachine(): string {
  return `${machine.cpu}, ${machine.platform}, Node ${machine.node}, ${cpuPath} path`;
}

export function printMachine(): void {
  console.log(describeMachine());
  console.log('A ratio is the best peer over native-collections: above 1, we are ahead.');
}

export function printResult(result: Result): void {
  console.log(`\n${result.name.padEnd(50)} ${verdict(result)}`);
  for (const [library, { value, margin }] of Object.entries(result.figures)) {
    const rounded = Number(value.toFixed(1)); // so that a tiny negative prints no sign
    const figure = `${rounded.toFixed(1).padStart(9)} ${result.unit}`;
    console.log(`  ${library.padEnd(20)}${figure}${margin ? ` ±${margin.toFixed(0)}%` : ''}`);
  }
}

export function printSummary(results: Result[]): void {
  const judged = results.filter(({ met }) => met !== undefined);
  if (judged.length < 2) return;
  const missed = judged.filter(({ met }) => !met);
  console.log(`\n${judged.length - missed.length} of ${judged.length} targets met`);
  for (const result of missed) console.log(`  ${result.name.padEnd(48)} ${verdict(result)}`);
}

export function describeAmount(value: number, unit: string): string {
  const digits = value < 100 ? 1 : 0;
  const format = { maximumFractionDigits: digits, signDisplay: 'negative' } as const; // no -0
  return `${value.toLocaleString('en-US', format)} ${unit}`;
}

/** As in 1k and 10M. */
export function describeSize(size: number): string {
  return size < 1e6 ? `${size / 1e3}k` : `${size / 1e6}M`;
}

export function describeTarget({ target, unit }: Result): string {
  if (!target) return '';
  return 'ratio' in target
    ? `${Number(target.ratio.toFixed(2))}×`
    : `at most ${target.atMost} ${unit}`;
}

function verdict(result: Result): string {
  const { ratio, target, met } = result;
  const parts = ratio === undefined ? [] : [`${ratio.toFixed(2)}×`];
  const outcome = met === undefined ? '' : met ? ': met' : ': MISSED';
  if (target) parts.push(`target ${describeTarget(result)}${outcome}`);
  return parts.join(', ');
}
