const width = 30;

/** Returns an `onProgress` that draws a bar on a terminal, and nothing elsewhere. */
export function progressBar(label: string): (fraction: number) => void {
  return (fraction) => {
    if (!process.stdout.isTTY) return;
    const bar = '#'.repeat(Math.round(fraction * width)).padEnd(width, '.');
    const line = fraction === 1 ? '' : `${label} [${bar}] ${Math.round(fraction * 100)}%`;
    process.stdout.write(`\r\u001b[K${line}`);
  };
}
