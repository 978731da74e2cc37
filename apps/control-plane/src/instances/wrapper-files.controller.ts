import { pipeline } from 'node:stream/promises';
import { IdParamDto, SnapshotFileQueryDto } from '@graph-olap/contracts';
import { log } from '@graph-olap/service-kit';
import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { Response } from 'express';
import { Allow } from '../http/access.js';
import { WrapperFilesService } from './wrapper-files.service.js';

@ApiExcludeController()
@Allow('wrapper')
@Controller('api/internal/instances/:id')
export class WrapperFilesController {
  constructor(private readonly files: WrapperFilesService) {}

  @Get('snapshot-file')
  async file(
    @Param() { id }: IdParamDto,
    @Query() { key }: SnapshotFileQueryDto,
    @Res() response: Response,
  ): Promise<void> {
    const { sizeBytes, content } = await this.files.open(id, key);
    response.type('application/octet-stream').set('content-length', String(sizeBytes));
    // A failure cuts the connection, and the wrapper asks again.
    await pipeline(content, response).catch((err) =>
      log.warn({ err, instance_id: id, key }, 'a snapshot file was not sent whole'),
    );
  }
}
