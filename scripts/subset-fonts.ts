/**
 * Writes the two fonts to .generated/fonts, without the weights and ligatures that the page does not use.
 * Each has a small file for English, and a second one that is fetched only for other Latin letters.
 */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import subsetFont from 'subset-font';

const OUT = '.generated/fonts';
/** Each font's OpenType features: kerning, and digits of equal width. */
const FEATURES = { inter: ['kern', 'tnum'], 'jetbrains-mono': [] };

const range = (first: number, last: number): string =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, index) => first + index));

/** src/ui/styles/fonts.css has the same ranges. */
const PARTS = {
  english: `${range(0x20, 0x7e)}\u00a0µ·×${range(0x2000, 0x22ff)}`,
  latin: range(0xa1, 0x36f),
};

mkdirSync(OUT, { recursive: true });
for (const [name, keepFeatures] of Object.entries(FEATURES)) {
  const whole = readFileSync(
    `node_modules/@fontsource-variable/${name}/files/${name}-latin-wght-normal.woff2`,
  );
  const options = {
    targetFormat: 'woff2' as const,
    variationAxes: { wght: { min: 400, max: 700 } },
    keepFeatures,
  };
  for (const [part, characters] of Object.entries(PARTS))
    writeFileSync(`${OUT}/${name}-${part}.woff2`, await subsetFont(whole, characters, options));
}
