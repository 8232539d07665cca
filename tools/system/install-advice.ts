import type { Needs } from './programs.ts';

export function installAdvice(needs: Needs): string {
  return `Please install ${Object.keys(needs).join(', ')} and try again.`;
}
