import {
  DiffParamDto,
  IdParamDto,
  InstanceDto,
  MappingDiffDto,
  MappingTreeDto,
  MappingVersionDto,
  PageQueryDto,
  SnapshotDto,
  TreeQueryDto,
  VersionParamDto,
  VersionsQueryDto,
} from '@graph-olap/contracts';
import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Page } from '../database/paging.js';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import { InstanceReader } from '../instances/instance-reader.js';
import { SnapshotReader } from '../snapshots/snapshot-reader.js';
import type { Caller } from '../users/user.entity.js';
import { MappingHistoryService } from './mapping-history.service.js';

@ApiTags('Mappings')
@Controller('api/mappings/:id')
export class MappingHistoryController {
  constructor(
    private readonly history: MappingHistoryService,
    private readonly snapshotReader: SnapshotReader,
    private readonly instanceReader: InstanceReader,
  ) {}

  @Get('versions')
  @Endpoint('List versions, newest first', { page: MappingVersionDto })
  versions(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Query() query: VersionsQueryDto,
  ): Promise<Page<MappingVersionDto>> {
    return this.history.versions(caller, id, query);
  }

  @Get('versions/:version')
  @Endpoint('Read a version', { data: MappingVersionDto })
  version(
    @CurrentUser() caller: Caller,
    @Param() { id, version }: VersionParamDto,
  ): Promise<MappingVersionDto> {
    return this.history.version(caller, id, version);
  }

  @Get('versions/:from_version/diff/:to_version')
  @Endpoint('Compare two versions', { data: MappingDiffDto })
  diff(@CurrentUser() caller: Caller, @Param() path: DiffParamDto): Promise<MappingDiffDto> {
    return this.history.diff(caller, path.id, path.from_version, path.to_version);
  }

  @Get('tree')
  @Endpoint('Read versions with their snapshots and instances', { data: MappingTreeDto })
  tree(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Query() query: TreeQueryDto,
  ): Promise<MappingTreeDto> {
    return this.history.tree(caller, id, query);
  }

  @Get('snapshots')
  @Endpoint('List the snapshots of all versions', { page: SnapshotDto })
  async snapshots(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Query() page: PageQueryDto,
  ): Promise<Page<SnapshotDto>> {
    await this.history.current(caller, id);
    return this.snapshotReader.list(caller, { ...page, mapping_id: id });
  }

  @Get('instances')
  @Endpoint('List the instances of all versions', { page: InstanceDto })
  async instances(
    @CurrentUser() caller: Caller,
    @Param() { id }: IdParamDto,
    @Query() page: PageQueryDto,
  ): Promise<Page<InstanceDto>> {
    await this.history.current(caller, id);
    return this.instanceReader.list(caller, { ...page, mapping_id: id });
  }
}
