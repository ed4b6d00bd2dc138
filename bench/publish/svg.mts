type Attributes = Record<string, string | number>;

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An element around a text, or around other elements. */
export function element(
  name: string,
  attributes: Attributes,
  content: string | string[] = '',
): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? round(value) : escape(value)}"`,
  );
  const inner = typeof content === 'string' ? escape(content) : `\n${content.join('\n')}\n`;
  return `<${name}${pairs.join('')}${inner === '' ? '/>' : `>${inner}</${name}>`}`;
}

/** To a tenth of a pixel. */
export function round(coordinate: number): number {
  return Math.round(coordinate * 10) / 10;
}
