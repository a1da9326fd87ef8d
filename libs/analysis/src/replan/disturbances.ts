import {
  exclusion,
  groupBy,
  minutes,
  partId,
  PlanView,
  separation,
  towingIds,
  wholeId,
  type Itinerary,
  type Period,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { withoutRepeats } from '../itinerary';
import type { PublishedStay, ReplanRequest } from './published';

/** Time on a stand that the published plan had booked, and that may be free now. */
export interface FreedRoom extends Period {
  readonly by: string;
  readonly stand: string;
  /** To follow the stay's id. */
  readonly why: string;
}

const ALWAYS = { onBlock: minutes(-Infinity), offBlock: minutes(Infinity) };
const lateOrEarly = (shift: number) => `${Math.abs(shift)} min ${shift > 0 ? 'later' : 'earlier'}`;

/** What is new about a stay, to follow its id; empty if nothing is known to be. */
function newsOf(stay: Stay, before: PublishedStay = {}): string {
  const {
    onBlock = stay.onBlock,
    offBlock = stay.offBlock,
    size = stay.size,
    aircraftType = stay.aircraftType,
  } = before;
  const news = [
    onBlock !== stay.onBlock && `arrives ${lateOrEarly(stay.onBlock - onBlock)}`,
    offBlock !== stay.offBlock && `leaves ${lateOrEarly(stay.offBlock - offBlock)}`,
    aircraftType !== stay.aircraftType && stay.aircraftType
      ? `is now type ${stay.aircraftType}`
      : size !== stay.size && `is now size ${stay.size}`,
  ];
  return news.filter(Boolean).join(' and ');
}

/** How the day differs from what the published plan was made for. */
export class Disturbances {
  /** The published stands, at today's times. */
  readonly view: PlanView;
  /** By stay id: why it cannot keep what was published. */
  readonly forced = new Map<string, string>();
  /** By stay id, to follow it: other times, or another aircraft. */
  readonly news = new Map<string, string>();
  readonly cancelled: readonly string[];
  readonly freed: readonly FreedRoom[];

  constructor(
    scenario: Scenario,
    private readonly request: ReplanRequest,
  ) {
    const { published, publishedStays } = request;
    this.view = new PlanView(scenario, published);
    for (const stay of scenario.stays) {
      const news = newsOf(stay, publishedStays?.get(stay.id));
      if (news) this.news.set(stay.id, news);
    }
    const ids = new Set(scenario.stays.map(({ id }) => id));
    const partIds = new Set([...published.keys()].flatMap(towingIds));
    this.cancelled = [...published.keys()].filter((id) => !ids.has(id) && !partIds.has(id));
    this.freed = [...this.cancelled.map((id) => [id, 'is cancelled']), ...this.news].flatMap(
      ([by, why]) => {
        const { onBlock = ALWAYS.onBlock, offBlock = ALWAYS.offBlock } =
          publishedStays?.get(by) ?? {};
        return this.publishedItinerary(by).flatMap((stand) =>
          stand ? [{ by, why, stand, from: onBlock, until: offBlock }] : [],
        );
      },
    );
    for (const stay of this.view.problem.stays) {
      const why = this.whyNotKept(stay);
      if (why && !this.forced.has(wholeId(stay)))
        this.forced.set(wholeId(stay), this.withNews(why, [wholeId(stay)]));
    }
    this.findClashes();
  }

  get areNone(): boolean {
    return this.forced.size + this.news.size + this.cancelled.length === 0;
  }

  /** As it was published, whether or not the stay may still be towed. Empty for a new stay. */
  publishedItinerary(id: string): Itinerary {
    const { published } = this.request;
    const keys = [id, partId(id, 'parking'), partId(id, 'departure')].filter((key) =>
      published.has(key),
    );
    return withoutRepeats(keys.map((key) => published.get(key) ?? null));
  }

  private whyNotKept(stay: Stay): string | undefined {
    const { view } = this;
    const name = view.plan.get(stay.id);
    const stand = view.standOf(stay);
    if (name === undefined) return 'it is new in the schedule';
    if (stay.pinnedStand !== undefined && stay.pinnedStand !== name)
      return `it is pinned to stand ${stay.pinnedStand}`;
    if (!stay.part && this.publishedItinerary(stay.id).length > 1)
      return 'it can no longer be towed';
    if (!stand) return name === null ? undefined : `stand ${name} no longer exists`;
    const found =
      stay.pinnedStand === undefined && exclusion(stay, stand, view.problem.plannerRules);
    return found ? `stand ${name} ${found.text}` : undefined;
  }

  private findClashes(): void {
    const { view } = this;
    const sides = separation(view).flatMap(({ stays }) => {
      const [a, b] = stays.flatMap((id) => view.stay(id) ?? []);
      return [
        { own: a, other: b },
        { own: b, other: a },
      ];
    });
    for (const [id, clashes] of groupBy(sides, ({ own }) => wholeId(own))) {
      if (this.forced.has(id)) continue;
      const others = [...new Set(clashes.map(({ other }) => wholeId(other)))];
      const where = view.standOf(clashes[0].own)?.name ?? '';
      this.forced.set(
        id,
        this.withNews(`on stand ${where} it would clash with ${others.join(' and ')}`, [
          id,
          ...others,
        ]),
      );
    }
  }

  private withNews(why: string, ids: readonly string[]): string {
    const news = ids.flatMap((id) => (this.news.has(id) ? `${id} ${this.news.get(id) ?? ''}` : []));
    return news.length > 0 ? `${why} (${news.join('; ')})` : why;
  }
}
