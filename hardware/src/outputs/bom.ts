import type { Desk } from '../design/desk.ts';

const HEADINGS = ['References', 'Quantity', 'Value', 'Description', 'Manufacturer', 'Part number'];

export function bomCsv({ parts, looseParts }: Desk): string {
  const references = [...parts.keys()].sort(new Intl.Collator('en', { numeric: true }).compare);
  const kinds = new Set(references.flatMap((reference) => parts.get(reference) ?? []));
  const soldered = [...kinds].flatMap((part) => {
    const { value, description, order } = part;
    const users = references.filter((reference) => parts.get(reference) === part);
    return order
      ? [[users.join(','), users.length, value, description, order.manufacturer, order.number]]
      : [];
  });
  const loose = looseParts.map(([quantity, ...rest]) => ['', quantity, '', ...rest]);
  return [HEADINGS, ...soldered, ...loose]
    .map((row) => `${row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(',')}\n`)
    .join('');
}
