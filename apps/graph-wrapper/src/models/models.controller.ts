import { DeletedModelDto, TrainedModelDto, TrainedModelListDto } from '@graph-olap/contracts';
import type { Actor } from '@graph-olap/domain';
import { Controller, Delete, Get, Param } from '@nestjs/common';
import { ApiOkResponse, ApiTags } from '@nestjs/swagger';
import { Caller } from '../http/caller.js';
import { ModelsService } from './models.service.js';

@ApiTags('Models')
@Controller('models')
export class ModelsController {
  constructor(private readonly service: ModelsService) {}

  @Get()
  @ApiOkResponse({ description: 'The trained models, oldest first.', type: TrainedModelListDto })
  list(): Promise<TrainedModelListDto> {
    return this.service.list();
  }

  @Get(':name')
  @ApiOkResponse({ description: 'Its definition and its metrics.', type: TrainedModelDto })
  read(@Param('name') name: string): Promise<TrainedModelDto> {
    return this.service.read(name);
  }

  @Delete(':name')
  @ApiOkResponse({ description: 'It is gone.', type: DeletedModelDto })
  delete(@Caller() caller: Actor, @Param('name') name: string): Promise<DeletedModelDto> {
    return this.service.delete(caller, name);
  }
}
