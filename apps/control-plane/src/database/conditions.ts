/** Builds a WHERE clause whose values travel as parameters. */
export class Conditions {
  readonly parameters: unknown[] = [];
  private readonly clauses: string[] = [];

  /** Each `?` in the clause stands for the value. An absent value adds no condition. */
  and(clause: string, value: unknown): this {
    if (value === undefined || value === null) return this;
    const position = this.parameters.push(value);
    this.clauses.push(`(${clause.replaceAll('?', () => `$${position}`)})`);
    return this;
  }

  get sql(): string {
    return this.clauses.join(' AND ');
  }
}

export function inTenant(tenant: string): Conditions {
  return new Conditions().and('tenant = ?', tenant);
}
