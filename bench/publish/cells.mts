// The pieces of the published tables.
import { describeAmount } from '../harness/report.mts';
import { bestPeer, type Result } from '../harness/result.mts';
import { ours } from '../harness/row.mts';
import type { Work } from '../workloads/reads/works.mts';

export const workLabels: Record<Work, string> = {
  'for...of': '`for...of`',
  forEach: '`forEach`',
  'values()': '`values()`',
  'range of 10': 'a range of 10',
  'first 5': 'the first 5',
  'last 5, backwards': 'the last 5, backwards',
};

export function table(heading: string[], lines: string[][]): string {
  const all = [heading, heading.map(() => '-'), ...lines];
  return all.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function ratioOf({ ratio }: Result): string {
  return ratio === undefined ? '' : `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
}

export function ownAmount({ figures, unit }: Result): string {
  return ours in figures ? describeAmount(figures[ours].value, unit) : '';
}

export const fullHeading = ['Work', 'Ours', 'Best peer', 'Ratio'];

export function fullLine(result: Result): string[] {
  const peer = bestPeer(result);
  const peerCell = peer ? `${describeAmount(peer.value, result.unit)}, ${peer.library}` : '';
  return [result.name, ownAmount(result), peerCell, ratioOf(result)];
}
