/** Folds one more integer into a 32-bit hash. The order of the values matters. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) ^ (hash >>> 13);
}

export function hashString(text: string): number {
  let hash = text.length + 1;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** The bucket of a hash in a table of `mask + 1` buckets. */
export function bucketOf(hash: number, mask: number): number {
  return (hash ^ (hash >>> 16)) & mask;
}
