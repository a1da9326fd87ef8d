// JSON that also carries maps, sets and infinities, and in which routes share their courses.
import { getOrCreate, type Route } from '@standplan/domain';

type Course = Pick<Route, 'nodes' | 'seconds'>;

interface Tagged {
  readonly $map?: [unknown, unknown][];
  readonly $set?: unknown[];
  readonly $number?: string;
  readonly $routes?: (Omit<Route, keyof Course> & { course: number })[];
  readonly courses?: Course[];
}

/** Most movements between one stand and one runway take the same nodes at the same pace. */
function packRoutes(routes: readonly Route[]): Tagged {
  const courses: Course[] = [];
  const byWay = new Map<string, number[]>();
  const $routes = routes.map(({ nodes, seconds, ...movement }) => {
    const known = getOrCreate(byWay, `${seconds[0]} ${JSON.stringify(nodes)}`, () => []);
    let course = known.find((index) => seconds.every((at, i) => courses[index].seconds[i] === at));
    if (course === undefined) known.push((course = courses.push({ nodes, seconds }) - 1));
    return { ...movement, course };
  });
  return { $routes, courses };
}

export const toWire = (value: unknown) =>
  JSON.stringify(value, (key, item: unknown) => {
    if (item instanceof Map) return { $map: [...item] };
    if (item instanceof Set) return { $set: [...item] };
    if (item === Infinity || item === -Infinity) return { $number: String(item) };
    return key === 'routes' && Array.isArray(item) ? packRoutes(item as Route[]) : item;
  });

/** In place, which is several times as fast as a reviver. */
function revived(item: unknown): unknown {
  if (typeof item !== 'object' || item === null) return item;
  const fields = item as Record<string, unknown>;
  for (const key of Object.keys(fields)) {
    if (typeof fields[key] === 'object') fields[key] = revived(fields[key]);
  }
  const { $map, $set, $number, $routes, courses = [] } = item as Tagged;
  if ($map) return new Map($map);
  if ($set) return new Set($set);
  if ($number) return Number($number);
  return $routes?.map(({ course, ...movement }) => ({ ...movement, ...courses[course] })) ?? item;
}

export const fromWire = (text: string) => revived(JSON.parse(text));
