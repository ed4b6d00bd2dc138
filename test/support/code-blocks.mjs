import assert from 'node:assert/strict';

const squeeze = (text) => text.replace(/\s+/g, ' ').trim();

/** The blocks of one language in a Markdown page. */
export function codeBlocks(text, language) {
  const blocks = text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'));
  return Array.from(blocks, ({ 1: source, index }) => ({
    source,
    line: text.slice(0, index).split('\n').length,
  }));
}

/** Asserts that `output` holds, in order, each comment that ends a `console.log` line. */
export function assertMatchesComments(output, source) {
  let rest = squeeze(output);
  for (const [, comment] of source.matchAll(/^\s*console\.log\(.*; \/\/ (.*)$/gm)) {
    const at = ` ${rest} `.indexOf(` ${squeeze(comment)} `);
    assert.ok(at >= 0, `Expected ${comment} in what follows:\n${rest}`);
    rest = rest.slice(at + squeeze(comment).length);
  }
}
