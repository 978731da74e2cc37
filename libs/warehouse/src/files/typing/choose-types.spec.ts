import { refusal, TestWarehouse } from '../../test/test-warehouse.js';

const data = new TestWarehouse();
afterAll(() => data.remove());

/** Reads each list of texts as a column, all in one file. */
async function readColumns(columns, delimiter = ',', options?) {
  const header = columns.map((_, index) => `v${index}`);
  const rows = [0, 1].map((row) => columns.map((texts) => `"${texts[row]}"`));
  const content = [header, ...rows].map((fields) => fields.join(delimiter)).join('\n');
  const { types, rows: read, warnings } = await data.read(content, 'csv', options);
  const found = header.map((name, index) => [types[name], ...read.map((row) => row[index])]);
  return { found, warnings };
}

it('reads values in their usual spellings', async () => {
  const cases = [
    [
      ['TRUE', 'false'],
      ['BOOL', true, false],
    ],
    [
      ['9007199254740993', '-1'],
      ['INT64', '9007199254740993', '-1'],
    ],
    [
      ['1,200', '1,000,000'],
      ['INT64', '1200', '1000000'],
    ],
    [
      ['1.234', '2'],
      ['DOUBLE', 1.234, 2],
    ],
    [
      ['1e-3', '.5'],
      ['DOUBLE', 0.001, 0.5],
    ],
    [
      ['0.10000000000000001', '-inf'],
      ['DOUBLE', 0.1, '-Infinity'],
    ],
    [
      ['1899-12-31', ''],
      ['DATE', '1899-12-31', null],
    ],
    [
      ['2024/1/31', '2024/03/04'],
      ['DATE', '2024-01-31', '2024-03-04'],
    ],
    [
      ['03.04.2024', '1.2.2024'],
      ['DATE', '2024-04-03', '2024-02-01'],
    ],
    [
      ['03/04/2024', '31/01/2024'],
      ['DATE', '2024-04-03', '2024-01-31'],
    ],
    [
      ['3-Apr-2024', 'March 4, 2024'],
      ['DATE', '2024-04-03', '2024-03-04'],
    ],
    [
      ['3/4/2024 1:02 PM', '1/31/2024'],
      ['TIMESTAMP', '2024-03-04 13:02:00', '2024-01-31 00:00:00'],
    ],
    [
      ['2024-01-01T10:00:00.000001', '2024-01-02'],
      ['TIMESTAMP', '2024-01-01 10:00:00.000001', '2024-01-02 00:00:00'],
    ],
    [
      ['2024-01-01T10:00+05:30', '2024-01-01 10:00:00.5 UTC'],
      ['TIMESTAMP', '2024-01-01 04:30:00', '2024-01-01 10:00:00.5'],
    ],
    [
      ['2024-01-01 10:00:00 -0100', '2024-01-02'],
      ['TIMESTAMP', '2024-01-01 11:00:00', '2024-01-02 00:00:00'],
    ],
  ];
  expect(await readColumns(cases.map(([texts]) => texts))).toEqual({
    found: cases.map(([, expected]) => expected),
    warnings: [],
  });
});

it('keeps codes as text, without a warning', async () => {
  const codes = [
    ['00501', '10001'],
    ['0E8', '0E0'],
    ['1E5', '12'],
    ['+4930123', '+4930124'],
    ['Nan', 'Inf'],
    ['T', 'F'],
    ['NA', 'NULL'],
  ];
  expect(await readColumns(codes)).toEqual({
    found: codes.map((texts) => ['STRING', ...texts]),
    warnings: [],
  });
});

it.each([
  ['1', '9223372036854775808', 'keep every digit'],
  ['0.5', '9007199254740993', 'keep every digit'],
  ['1.5', '1.0e999', '"1.0e999" is not a number'],
  ['1.5', 'n/a', '{"null_values":["n/a"]}'],
  ['2024-01-01', '2024-02-31', '"2024-02-31" is not a date'],
  ['13/01/2024', '01/13/2024', 'is not a date'],
  ['2024-01-01 10:00:00', '2024-01-01 10:00:00.123456789', '.123456789"'],
  ['03/04/24', '05/06/24', 'no century'],
  ['$5', '$6.50', 'no plain number'],
  ['(5.50)', '6.50-', 'no plain number'],
  ['555 123 456', '555 123 457', 'may be a code'],
])('keeps %s and %s as text, and says why', async (first, second, reason) => {
  expect(await readColumns([[first, second]])).toEqual({
    found: [['STRING', first, second]],
    warnings: [expect.stringContaining(reason)],
  });
});

it('warns when a decimal has more digits than DOUBLE keeps', async () => {
  const { warnings } = await readColumns([['1.5', '88259496234518.57']]);
  expect(warnings).toEqual([expect.stringContaining('rounds "88259496234518.57"')]);
});

it('judges a type on the whole file', async () => {
  data.write('long.csv', `a,b,c\n${'1,1,\n'.repeat(499_999)}x,1.5,7\n`);
  expect(await data.export('FROM long WHERE c IS NOT NULL')).toMatchObject({
    types: { a: 'STRING', b: 'DOUBLE', c: 'INT64' },
    rows: [['x', 1.5, '7']],
  });
});

it.each([
  [['01/01/2024', '03/04/2024'], ',', { date_order: 'mdy' }, ['DATE', '2024-01-01', '2024-03-04']],
  [['01/01/2024', '03/04/2024'], ',', { date_order: 'dmy' }, ['DATE', '2024-01-01', '2024-04-03']],
  [['5', '1,234'], '\t', { decimal: ',' }, ['DOUBLE', 5, 1.234]],
  [['5', '1.234'], ';', { decimal: ',' }, ['INT64', '5', '1234']],
  [['5', '1.234'], ';', { text_columns: ['v0'] }, ['STRING', '5', '1.234']],
])(
  'refuses the ambiguous %j until an option settles it',
  async (texts, delimiter, options, read) => {
    const columns = [texts, ['x', 'y']];
    const { message } = await refusal(readColumns(columns, delimiter));
    expect(message).toMatch(
      /^(t\d+\.csv), line 3: Column "v0" is ambiguous.* in \1\.options\.json\.$/,
    );
    expect(message).toContain(JSON.stringify(options));
    expect((await readColumns(columns, delimiter, options)).found[0]).toEqual(read);
  },
);

it("lets one column settle another's doubt", async () => {
  const columns = [
    ['03/04/2024', ''],
    ['1.234', '5'],
    ['31/01/2024', ''],
    ['0,5', '1 234,5'],
  ];
  expect((await readColumns(columns, ';')).found).toEqual([
    ['DATE', '2024-04-03', null],
    ['INT64', '1234', '5'],
    ['DATE', '2024-01-31', null],
    ['DOUBLE', 0.5, 1234.5],
  ]);
});

it('reads the texts that the options name as NULL', async () => {
  const { found } = await readColumns([['\\N', '1']], ',', { null_values: ['\\N'] });
  expect(found).toEqual([['INT64', null, '1']]);
});
