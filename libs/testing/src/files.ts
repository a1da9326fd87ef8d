import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder with these files, removed when the test ends. Objects are written as JSON. */
export function folderWith(files: Record<string, string | Uint8Array | object> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'standplan-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    const plain = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(folder, name), plain ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;

/** The airport of `fourStands` as files, with one aircraft leaving stand 1 as another comes in. */
export const FOUR_STANDS_FILES = {
  'scenario.json': {
    name: 'four-stands',
    timeZone: 'Europe/London',
    stands: 'stands.csv',
    schedule: 'schedule.csv',
    layout: 'layout.txt',
    runways: [{ arrivalFrom: 'IN', departureTo: 'OUT' }],
  },
  'stands.csv': lines(
    'stand,terminal,kind,max_size',
    '1,T,contact,4',
    '2,T,contact,4',
    '3,T,contact,5',
    '4,T,contact,5',
  ),
  'schedule.csv': lines(
    'id,airline,terminal,aircraft_type,on_block,off_block,pinned_stand,recorded_stand',
    'OUTBOUND,X,T,320,2026-01-15T07:00,2026-01-15T09:00,1,1',
    'INBOUND,X,T,320,2026-01-15T09:06,2026-01-15T11:00,,2',
  ),
  'layout.txt': lines(
    '%SECTION%1%;Nodes;',
    '%FIELDS%;node_id;name;specification;',
    ...['IN', 'OUT', 'A', 'B', 'W', 'E'].map((id) => `;${id};;intermediate;`),
    ...['1', '2', '3', '4'].map((id) => `;${id};${id};gate;`),
    '%SECTION%1%;Edges;',
    '%FIELDS%;start_node;end_node;directed;length;specification;',
    ...['IN;A', 'A;B', 'B;OUT', 'A;W', 'W;1', 'W;2', 'B;E', 'E;3', 'E;4'].map(
      (ends) => `;${ends};0;500;taxiway;`,
    ),
  ),
};
