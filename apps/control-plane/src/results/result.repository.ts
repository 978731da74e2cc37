import type { SavedResultListQueryDto } from '@graph-olap/contracts';
import type { Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { readPage } from '../database/paging.js';
import type { Page } from '../database/paging.js';
import { isDue, listFilters, listOrder } from '../resources/resource-queries.js';
import { Result } from './result.entity.js';
import type { ResultPlace } from './result.entity.js';

@Injectable()
export class ResultRepository {
  constructor(private readonly database: Database) {}

  find(tenant: string, id: number): Promise<Result | undefined> {
    return this.database.row('SELECT * FROM results WHERE tenant = $1 AND id = $2', [tenant, id]);
  }

  list(tenant: string, query: SavedResultListQueryDto): Promise<Page<Result>> {
    const where = listFilters(tenant, query)
      .and('instance_id = ?', query.instance_id)
      .and('snapshot_id = ?', query.snapshot_id)
      .and('mapping_id = ?', query.mapping_id);
    const orderBy = listOrder(query, 'size_bytes');
    return readPage(this.database, { table: 'results', where, orderBy }, query);
  }

  async insert(result: Omit<Result, 'id' | 'last_used_at'>): Promise<number> {
    const [id] = await this.database.insert<Result>(Result, result);
    return id;
  }

  async markUsed(id: number, now: Timestamp): Promise<void> {
    await this.database.update<Result>(Result, { id }, { last_used_at: now });
  }

  delete(id: number): Promise<ResultPlace | undefined> {
    return this.database.row('DELETE FROM results WHERE id = $1 RETURNING tenant, folder', [id]);
  }

  deleteDue(now: Timestamp): Promise<(ResultPlace & { id: number })[]> {
    const due = isDue('coalesce(last_used_at, created_at)');
    return this.database.rows(`DELETE FROM results WHERE ${due} RETURNING id, tenant, folder`, [
      now,
    ]);
  }

  /** Those of the places that belong to no result. */
  async unowned(places: ResultPlace[]): Promise<ResultPlace[]> {
    const rows = await this.database.rows<ResultPlace>(
      'SELECT folder FROM results WHERE folder = ANY ($1)',
      [places.map(({ folder }) => folder)],
    );
    const owned = new Set(rows.map(({ folder }) => folder));
    return places.filter(({ folder }) => !owned.has(folder));
  }
}
