import type { CreateFavoriteDto, FavoriteDto } from '@graph-olap/contracts';
import { AppError, NotFoundError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { ResourceRepository } from '../resources/resource.repository.js';
import type { Caller } from '../users/user.entity.js';
import { FavoriteRepository } from './favorite.repository.js';

@Injectable()
export class FavoriteService {
  constructor(
    private readonly database: Database,
    private readonly favorites: FavoriteRepository,
    private readonly resources: ResourceRepository,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  add(caller: Caller, favorite: CreateFavoriteDto): Promise<FavoriteDto> {
    const { resource_type: type, resource_id: id } = favorite;
    return this.database.transaction(async () => {
      if (!(await this.resources.hold(caller.tenant, type, id))) throw new NotFoundError(type, id);
      if (!(await this.favorites.insert(caller, favorite, this.clock.now()))) {
        throw new AppError('ALREADY_EXISTS', `A favorite for ${type} ${id} already exists.`, {
          resource_type: 'favorite',
        });
      }
      await this.record(caller, 'create');
      const [added] = await this.favorites.list(caller, favorite);
      return added;
    });
  }

  remove(caller: Caller, favorite: CreateFavoriteDto): Promise<void> {
    return this.database.transaction(async () => {
      if (await this.favorites.delete(caller, favorite)) await this.record(caller, 'delete');
    });
  }

  /** Favorites are private, so the record does not say which resource it was. */
  private record(caller: Caller, action: string): Promise<void> {
    return this.audit.record(caller, action, { type: 'favorite', id: caller.username });
  }
}
