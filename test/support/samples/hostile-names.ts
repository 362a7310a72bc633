import { numbered, type Files } from '../files';

export const MARKUP = '<img src=x onerror=alert(1)>';
export const FORMULA = '=1+1';

/**
 * Classes, files and labels named like markup, a formula and a property of every object. Windows allows no `<` in a
 * file's name, so there the markup comes in through labels alone.
 */
export function hostileFiles(): Files {
  const markup = process.platform === 'win32' ? 'markup' : MARKUP;
  const tree = (label: string, n: number) => `(('${label}','${label}')'${label}',(${'x,'.repeat(n)}y)'</script>')r;`;
  return {
    ...numbered(5, (n) => [`${markup}/${markup}${n}.nwk`, tree(MARKUP, n)]),
    ...numbered(5, (n) => [`${FORMULA}/${n}.nwk`, tree(FORMULA, n)]),
    ...numbered(5, (n) => [`__proto__/${n}.nwk`, tree('constructor', n)]),
    [`${FORMULA}.nwk`]: tree(FORMULA, 2),
    [`${markup}.nwk`]: tree(MARKUP, 2),
  };
}
