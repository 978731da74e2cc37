import type { ListQueryDto } from '@graph-olap/contracts';
import { inTenant } from '../database/conditions.js';
import type { Conditions } from '../database/conditions.js';

const COMMON_SORTS = ['created_at', 'updated_at', 'name'];
const NULLABLE_SORTS = ['size_bytes', 'started_at'];

export function listFilters(tenant: string, query: Partial<ListQueryDto>): Conditions {
  const time = (text?: string) => text && new Date(text).toISOString();
  return inTenant(tenant)
    .and('owner_username = ?', query.owner)
    .and(
      'strpos(lower(name), lower(?)) > 0 OR strpos(lower(description), lower(?)) > 0',
      query.search,
    )
    .and('created_at >= ?', time(query.created_after))
    .and('created_at <= ?', time(query.created_before));
}

/** The id settles ties, so that pages neither overlap nor skip. */
export function listOrder(query: Partial<ListQueryDto>, ownSort: string): string {
  const column = [...COMMON_SORTS, ownSort].find((name) => name === query.sort_by) ?? 'created_at';
  const direction = query.sort_order === 'asc' ? 'ASC' : 'DESC';
  const nulls = NULLABLE_SORTS.includes(column) ? ' NULLS LAST' : '';
  return `t.${column} ${direction}${nulls}, t.id ${direction}`;
}

/** True of a row that, at time `$1`, has expired or has gone unused for too long. */
export function isDue(lastUsed: string): string {
  return `(expires_at <= $1 OR $1::timestamptz - ${lastUsed} >= inactivity_timeout::interval)`;
}
