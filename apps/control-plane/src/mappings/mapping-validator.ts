import { AppError, resolveDefinitions, ValidationError } from '@graph-olap/domain';
import type {
  DefinitionKind,
  DefinitionProblem,
  Definitions,
  Drafts,
  Resolution,
} from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../users/user.entity.js';
import { SqlDescriber } from './sql-describer.js';

const MAX_DEFINITIONS = 200;

export interface CheckedDefinitions extends Definitions {
  warnings: string[];
}

@Injectable()
export class MappingValidator {
  constructor(private readonly describer: SqlDescriber) {}

  /** The full definitions, or one error that lists everything wrong with them. */
  async check(caller: Caller, drafts: Drafts): Promise<CheckedDefinitions> {
    const count = drafts.node_definitions.length + drafts.edge_definitions.length;
    if (count > MAX_DEFINITIONS) {
      throw new ValidationError(`${count} definitions are over the limit of ${MAX_DEFINITIONS}.`, {
        field: 'edge_definitions',
      });
    }
    const { problems, ...checked } = await this.resolve(caller, drafts);
    if (problems.length > 0) throw refusal(drafts, problems);
    return checked;
  }

  /** Definitions that were right when saved may no longer fit the warehouse. */
  async checkForDrift(caller: Caller, definitions: Definitions): Promise<void> {
    const errors = (await this.resolve(caller, definitions)).problems.map(({ message }) => message);
    if (errors.length === 0) return;
    const hint = 'Update the mapping to fit the warehouse, or restore the tables it reads.';
    throw new AppError(
      'STARBURST_ERROR',
      `The warehouse schema has changed since the mapping was saved. ${errors.join(' ')} ${hint}`,
      { errors, hint },
      400,
    );
  }

  private async resolve(caller: Caller, drafts: Drafts): Promise<Resolution> {
    const queries = [...drafts.node_definitions, ...drafts.edge_definitions].map(({ sql }) => sql);
    return resolveDefinitions(drafts, await this.describer.describeAll(caller, queries));
  }
}

function refusal(drafts: Drafts, problems: DefinitionProblem[]): ValidationError {
  const summary = (some: DefinitionProblem[]) => some.map(({ message }) => message).join(' ');
  const verdict = (kind: DefinitionKind, index: number) => {
    const own = problems.filter((problem) => problem.kind === kind && problem.index === index);
    return { valid: own.length === 0, error: summary(own) || null };
  };
  const errors = problems.map(({ kind, index, field, name, message, position }) => ({
    field: `${kind}_definitions[${index}].${field}`,
    message,
    type: kind,
    definition: name,
    position,
  }));
  return new ValidationError(summary(problems), {
    field: errors[0].field,
    errors,
    node_results: drafts.node_definitions.map(({ label }, i) => ({ label, ...verdict('node', i) })),
    edge_results: drafts.edge_definitions.map(({ type }, i) => ({ type, ...verdict('edge', i) })),
  });
}
