/** Keys and list indexes, from the top of the file. */
export type KeyPath = readonly (string | number)[];

export interface Remark {
  path: KeyPath;
  message: string;
  isFatal?: boolean;
}

/** Why a config cannot be used. */
export class ConfigError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export function located(file: string, { message, line }: { message: string; line?: number }): string {
  return line === undefined ? `${file}: ${message}` : `${file}:${line}: ${message}`;
}

/** As in `channel-2.property-matches[0]."media.role"`. */
export function pathText(path: KeyPath): string {
  const part = (key: string | number): string =>
    typeof key === 'number' ? `[${key}]` : `.${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)}`;
  return path.map(part).join('').slice(1);
}
