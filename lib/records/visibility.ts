import type { Row } from '../database/database.js';
import { toBool, toInt, toText } from '../php/casts.js';
import type { TableSchema } from '../project/schema/schema.js';

/** A visitor who is logged in. */
export interface LoggedInUser {
  readonly id: number;
  readonly groups: readonly number[];
  /** Set for a user of TYPO3 who has no valid group, and so sees what guests see. */
  readonly hasGuestAccess?: boolean;
}

/** A result that holds from one time until another, both in seconds, because of the start and end times of rows. */
export interface TimeBound<T> {
  readonly value: T;
  readonly since: number;
  readonly expires: number;
}

const HIDE_AT_LOGIN = -1;
const SHOW_AT_ANY_LOGIN = -2;
const ANONYMOUS_GROUPS = [0, HIDE_AT_LOGIN];

/** A visitor's groups, with those that TYPO3 adds for being logged in or not. */
export function groupIdsFor(visitor: LoggedInUser | undefined): readonly number[] {
  return visitor && !visitor.hasGuestAccess ? [0, SHOW_AT_ANY_LOGIN, ...visitor.groups.map(toInt)] : ANONYMOUS_GROUPS;
}

/** Decides which rows one visitor may see at one moment, and notes when that will change. */
export class Visibility {
  readonly groups: readonly number[];
  /** The next start or end time among the rows that were looked at, in seconds. */
  expires = Number.POSITIVE_INFINITY;

  constructor(
    readonly now: number,
    visitor?: LoggedInUser,
  ) {
    this.groups = groupIdsFor(visitor);
  }

  allows(table: TableSchema, row: Row): boolean {
    return this.isPublished(table, row) && this.allowsGroups(table, row);
  }

  /** Whether a row is live, not hidden and within its time, whoever asks. */
  isPublished(table: TableSchema, row: Row): boolean {
    const { hidden } = table.roles;
    return isLive(table, row) && !(hidden && toBool(row[hidden])) && this.isInTime(table, row);
  }

  isInTime({ roles }: TableSchema, row: Row): boolean {
    const start = roles.startTime ? toInt(row[roles.startTime]) : 0;
    const end = roles.endTime ? toInt(row[roles.endTime]) : 0;
    this.expireAt(start);
    this.expireAt(end);
    return start <= this.now && (end === 0 || end > this.now);
  }

  allowsGroups({ roles }: TableSchema, row: Row): boolean {
    const allowed = roles.groups && row[roles.groups];
    if (!toBool(allowed)) return true;
    const groups = toText(allowed).split(',');
    return this.groups.some((group) => groups.includes(String(group)));
  }

  /** Notes a time at which the answer will be another. */
  expireAt(time: number): void {
    if (time > this.now && time < this.expires) this.expires = time;
  }

  /**
   * Runs synchronous work, and gives its result with the time for which the rows that it has looked at stay the same.
   * @internal
   */
  bind<T>(work: () => T): TimeBound<T> {
    const before = this.expires;
    this.expires = Number.POSITIVE_INFINITY;
    try {
      const value = work();
      return { value, since: this.now, expires: this.expires };
    } finally {
      this.expires = Math.min(before, this.expires);
    }
  }

  /**
   * Whether the result of another request holds now. If so, this answer expires with it.
   * @internal
   */
  adopt({ since, expires }: TimeBound<unknown>): boolean {
    if (this.now < since || this.now >= expires) return false;
    this.expireAt(expires);
    return true;
  }
}

/** Whether a row is neither deleted nor a workspace draft. */
export function isLive({ roles, hasWorkspaces }: TableSchema, row: Row): boolean {
  if (roles.deleted && toBool(row[roles.deleted])) return false;
  return !hasWorkspaces || (!toBool(row.t3ver_wsid) && !toBool(row.t3ver_oid) && toInt(row.t3ver_state) <= 0);
}
