// Keeps docs/charts, and the pages that show them, in step with the benchmark.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import type { Result } from '../harness/result.mts';
import type { Chart, Row } from '../harness/row.mts';
import type { Run } from '../harness/runs.mts';
import { performancePage, readme, rewriteSection } from './pages.mts';
import { plot, type Series } from './plot.mts';

const folder = new URL('charts/', performancePage);

const fileOf = (chart: Chart) => new URL(`${chart.file}.svg`, folder);

/** Redraws each chart whose sizes were all just measured. */
export async function publishCharts({ machine, results }: Run, rows: Row[]): Promise<void> {
  const charts = [...new Set(rows.flatMap(({ point }) => point?.chart ?? []))];
  for (const chart of charts) {
    const points = rows.flatMap(({ name, point }) =>
      point?.chart === chart
        ? { size: point.size, figures: results.find((result) => result.name === name)?.figures }
        : [],
    );
    if (points.every(({ figures }) => figures)) draw(chart, machine, points);
    else if (points.some(({ figures }) => figures))
      console.error(`Not drawn, as only some of its sizes were run: ${chart.title}`);
  }

  await rewriteSection(performancePage, 'charts', () => images(charts, 'charts'));
  const headline = charts.filter(({ inReadme }) => inReadme);
  await rewriteSection(readme, 'chart', () => images(headline, 'docs/charts'));
}

function draw(
  chart: Chart,
  machine: string,
  points: { size: number; figures?: Result['figures'] }[],
): void {
  const series: Series = {};
  for (const { size, figures = {} } of points) {
    for (const [library, { value }] of Object.entries(figures)) {
      (series[library] ??= []).push({ size, nanoseconds: value });
    }
  }
  mkdirSync(folder, { recursive: true });
  writeFileSync(fileOf(chart), plot(chart.title, machine, series));
}

function images(charts: Chart[], path: string): string {
  return charts
    .filter((chart) => existsSync(fileOf(chart)))
    .map(({ title, file }) => `![${title}](${path}/${file}.svg)`)
    .join('\n\n');
}
