import { Variant } from 'dbus-native';

/** Lists in records that do not hold strings. An empty list cannot show its type by itself. */
const LIST_SIGNATURES = new Map([
  ['apps', 'aa{sv}'],
  ['desks', 'aa{sv}'],
  ['ports', 'aa{sv}'],
  ['streams', 'aa{ss}'],
]);

function signatureOf(key: string, value: unknown): string {
  if (Array.isArray(value)) return LIST_SIGNATURES.get(key) ?? 'as';
  if (typeof value === 'object') return 'a{sv}';
  return typeof value === 'number' ? 'd' : typeof value === 'boolean' ? 'b' : 's';
}

/** Puts a plain value into the form that the library sends. */
export function toWire(signature: string, value: unknown): unknown {
  // The bus hangs up on a string with a NUL in it.
  if (signature === 's') return (value as string).replaceAll('\0', '\ufffd');

  if (signature.startsWith('a{')) {
    const entries = Object.entries(value as object).filter(([, each]) => each !== undefined);
    return entries.map(([key, each]) => {
      const inner = signature === 'a{sv}' ? signatureOf(key, each) : signature.slice(3, -1);
      return [
        toWire('s', key),
        signature === 'a{sv}' ? new Variant(inner, toWire(inner, each)) : toWire(inner, each),
      ];
    });
  }
  return Array.isArray(value) ? value.map((each) => toWire(signature.slice(1), each)) : value;
}
