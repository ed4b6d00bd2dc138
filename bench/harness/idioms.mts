import { checkAgreement } from './agreement.mts';
import type { Contender, Measurement } from './row.mts';

/** Measures each of a library's ways to do one work, and counts the fastest. */
export async function fastestOf<Idiom>(
  idioms: Record<string, Idiom>,
  measure: (idiom: Idiom) => ReturnType<Contender>,
): Promise<Measurement> {
  const tried: [string, Measurement][] = [];
  for (const [name, idiom] of Object.entries(idioms)) tried.push([name, await measure(idiom)]);
  checkAgreement('Idioms of one library', tried);
  const [[idiom, fastest]] = tried.sort(([, a], [, b]) => a.value - b.value);
  return tried.length > 1 ? { ...fastest, idiom } : fastest;
}
