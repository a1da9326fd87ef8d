import { groupBy } from '@standplan/domain';
import {
  staysByStand,
  type Cause,
  type Limit,
  type Member,
  type Model,
  type StandSet,
} from './model';

/** Of these placements, at most `limit` may hold. With a cost, each one over the limit pays it instead. */
export interface SideRow {
  /** As `stay * (standCount + 1) + stand`. */
  readonly slots: readonly number[];
  readonly limit: number;
  /** Infinity for a hard rule. */
  readonly cost: number;
}

/** For each member, the placements that it has. Members that have none are left out. */
export function slotsOf(model: Model, members: readonly Member[]): number[][] {
  const width = model.standCount + 1;
  return members
    .map(({ stay, stands }) =>
      [...model.choices[stay]]
        .filter((stand) => stands[stand])
        .map((stand) => stay * width + stand),
    )
    .filter((slots) => slots.length > 0);
}

function rowOver(model: Model, members: readonly Member[], limit: number, cost: number): SideRow[] {
  const slots = slotsOf(model, members);
  return slots.length > limit ? [{ slots: slots.flat(), limit, cost }] : [];
}

export interface Placement {
  readonly stay: number;
  readonly stand: number;
}

/** In order of on-block. */
export const placementsOn = (
  staysOn: readonly number[][],
  stands: readonly number[],
): Placement[] =>
  stands
    .flatMap((stand) => staysOn[stand].map((stay) => ({ stay, stand })))
    .sort((a, b) => a.stay - b.stay);

/** Sets of stands that all block each other, which together cover every blocking pair. */
export function blockingCliques({ blockers }: Model): number[][] {
  const cliques: number[][] = [];
  blockers.forEach((others, stand) => {
    for (const other of others) {
      if (cliques.some((clique) => clique.includes(stand) && clique.includes(other))) continue;
      const clique = [stand, other];
      for (const third of others)
        if (clique.every((member) => blockers[member].includes(third))) clique.push(third);
      cliques.push(clique);
    }
  });
  return cliques;
}

/** For placements that exclude each other: one row for each largest set of them at one instant. */
function exclusiveRows(model: Model, placements: readonly Placement[]): SideRow[] {
  const { onBlock, clearAt } = model;
  const width = model.standCount + 1;
  const rows: SideRow[] = [];
  let present: Placement[] = [];
  placements.forEach((placement, index) => {
    present.push(placement);
    const nextStart =
      index + 1 < placements.length ? onBlock[placements[index + 1].stay] : Infinity;
    const staying = present.filter(({ stay }) => clearAt[stay] > nextStart);
    if (staying.length < present.length && present.some(({ stand }) => stand !== placement.stand)) {
      rows.push({
        slots: present.map(({ stay, stand }) => stay * width + stand),
        limit: 1,
        cost: Infinity,
      });
    }
    present = staying;
  });
  return rows;
}

export function blockingRows(model: Model): SideRow[] {
  const staysOn = staysByStand(model);
  return blockingCliques(model).flatMap((clique) =>
    exclusiveRows(model, placementsOn(staysOn, clique)),
  );
}

export function sizeBlockRows(model: Model): SideRow[] {
  const staysOn = staysByStand(model);
  return model.sizeBlocks.flatMap((blocks, own) =>
    blocks
      .filter(({ stand }) => stand > own)
      .flatMap(({ stand: other, ownFrom, otherFrom }) =>
        exclusiveRows(
          model,
          placementsOn(staysOn, [own, other]).filter(
            ({ stay, stand }) => model.size[stay] >= (stand === own ? ownFrom : otherFrom),
          ),
        ),
      ),
  );
}

/** Stands with the same neighbours act alike, and a stay is in one such class only, so the rows add up. */
export function apronRows(model: Model): SideRow[] {
  const { apron, standCount } = model;
  const classes = [...groupBy(apron.neighbours.keys(), (stand) => apron.neighbours[stand])].map(
    ([neighbours, members]) => {
      const stands: StandSet = new Uint8Array(standCount + 1);
      for (const stand of members) stands[stand] = 1;
      return { stands, neighbours };
    },
  );
  return apron.pairs.flatMap(([a, b]) =>
    classes.flatMap(({ stands, neighbours }) =>
      rowOver(
        model,
        [
          { stay: a, stands },
          { stay: b, stands: neighbours },
        ],
        1,
        apron.cost,
      ),
    ),
  );
}

/** A row for each of the cause's penalties that can hold. */
export const penaltyRows = (model: Model, cause: Cause): SideRow[] =>
  cause.flatMap(({ members, cost }) => rowOver(model, members, members.length - 1, cost));

/** The limits that could be exceeded, less repeats. */
export function limitRows(model: Model, limits: readonly Limit[]): SideRow[] {
  const rows = limits.flatMap(({ stays, stands, most }) =>
    rowOver(
      model,
      stays.map((stay) => ({ stay, stands })),
      most,
      Infinity,
    ),
  );
  return [
    ...new Map(
      rows.map((row) => [[row.limit, ...row.slots.toSorted((a, b) => a - b)].join(), row]),
    ).values(),
  ];
}
