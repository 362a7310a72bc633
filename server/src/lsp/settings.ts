import { DEFAULT_LIMITS } from '../index/config/config';
import type { Settings } from './protocol';

/** Validates settings. They may come from any editor's configuration, so a value of the wrong type is left out. */
export function settingsFrom(given: unknown): Settings {
  const { exclude, limits, cacheFolder, commandLinks, hoverShowsDiagnostics, untrusted } = fieldsOf(given);
  const validLimits = Object.entries(fieldsOf(limits)).filter(
    ([name, value]) => Object.hasOwn(DEFAULT_LIMITS, name) && typeof value === 'number' && value > 0,
  );
  return {
    ...(Array.isArray(exclude) && { exclude: exclude.filter((glob) => typeof glob === 'string') }),
    ...(limits !== undefined && { limits: Object.fromEntries(validLimits) }),
    ...(typeof cacheFolder === 'string' && { cacheFolder }),
    ...(typeof commandLinks === 'boolean' && { commandLinks }),
    ...(typeof hoverShowsDiagnostics === 'boolean' && { hoverShowsDiagnostics }),
    ...(typeof untrusted === 'boolean' && { untrusted }),
  };
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}
