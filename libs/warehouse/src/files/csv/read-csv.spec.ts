import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { refusal, TestWarehouse } from '../../test/test-warehouse.js';

const data = new TestWarehouse();
afterAll(() => data.remove());

const PLAIN = 'id,name,zip,price\n1,Zoë €,00501,1234.5\n2,"Bo, B",10001,\n';
const TYPES = { id: 'INT64', name: 'STRING', zip: 'STRING', price: 'DOUBLE' };
const ROWS = [
  ['1', 'Zoë €', '00501', 1234.5],
  ['2', 'Bo, B', '10001', null],
];
/** More rows than are sampled to find the delimiter. */
const MANY_ROWS = `a,b\n${'1,2\n'.repeat(300)}`;
const withDelimiter = (delimiter) => PLAIN.replace(/,(?! )/g, delimiter);

it.each(
  [
    ['as it is', PLAIN],
    ['with a byte-order mark', `\ufeff${PLAIN}`],
    ['as UTF-16 LE', iconv.encode(PLAIN, 'utf-16le', { addBOM: true })],
    ['as UTF-16 BE', iconv.encode(PLAIN, 'utf-16be', { addBOM: true })],
    ['as UTF-16 BE without a mark', iconv.encode(PLAIN, 'utf-16be')],
    ['with CRLF', PLAIN.replaceAll('\n', '\r\n')],
    ['with CR', PLAIN.replaceAll('\n', '\r')],
    ['with mixed line ends', PLAIN.replace('\n', '\r\n').trimEnd()],
    ['with empty rows', `\n${PLAIN.replace('\n2', '\n\n  \n,,,\n2')},,,\n\n`],
    ['with semicolons and decimal commas', withDelimiter(';').replace('1234.5', '1.234,5')],
    ['with a sep= line', `sep=|\n${withDelimiter('|')}`],
    ['with spaces around fields', withDelimiter(' , ')],
    ['with a separator after each row', PLAIN.replaceAll('\n', ',\n')],
    [
      'with every field quoted',
      '"id","name","zip","price"\n"1","Zoë €","00501","1,234.5"\n"2","Bo, B","10001",""\n',
    ],
    ['with tabs', withDelimiter('\t'), 'TSV'],
    ['with tabs and spaces', withDelimiter(' \t'), 'csv'],
    ['with gzip', gzipSync(PLAIN), 'csv.gz'],
  ].map(([how, content, extension]) => ({ how, content, extension })),
)('reads a table saved $how', async ({ content, extension }) => {
  expect(await data.read(content, extension)).toMatchObject({
    types: TYPES,
    rows: ROWS,
    warnings: [],
  });
});

it.each([
  [iconv.encode(PLAIN, 'windows-1252'), 'line 2: The file is not UTF-8', { encoding: 'cp1252' }],
  [`Staff list\n\n${PLAIN}`, 'line 3: This is taken as the header', { skip_rows: 2 }],
  [`Staff list,,,\nExported,2024-01-31,,\n,,,\n${PLAIN}`, '"Staff list"', { skip_rows: 3 }],
  [`Person,,Place,\n${PLAIN}`, 'line 2: This is taken as the header', { skip_rows: 1 }],
])(
  'says what it assumed, until an option confirms it (%#)',
  async (content, assumption, options) => {
    const warnings = [expect.stringContaining(assumption)];
    expect(await data.read(content)).toMatchObject({ rows: ROWS, warnings });
    expect(await data.read(content, 'csv', options)).toMatchObject({ rows: ROWS, warnings: [] });
  },
);

it.each([
  [
    'a,b\n"x\r\ny",""\n" z ",\n',
    {},
    [
      ['x\r\ny', ''],
      [' z ', null],
    ],
  ],
  ['a,b\n5" pipe,"say ""hi"""\n', {}, [['5" pipe', 'say "hi"']]],
  ['a\tb\n"x\ty\n', { quote: '' }, [['"x', 'y']]],
  ['a:b\nx:y\n', { delimiter: ':' }, [['x', 'y']]],
  [
    '1,x\n2,y\n',
    { header: false },
    [
      ['1', 'x'],
      ['2', 'y'],
    ],
  ],
  ['n,v\n1,x\nEnd of report\n', { footer_rows: 1 }, [['1', 'x']]],
  [iconv.encode('имя\nЮля\n', 'windows-1251'), { encoding: 'windows-1251' }, [['Юля']]],
])('reads %j with %j', async (content, options, rows) => {
  expect((await data.read(content, 'csv', options)).rows).toEqual(rows);
});

it.each([
  ['a,b\n1,2\n3,4,5\n6,7\n', 'line 3: The row starting "3" has 3 fields, but the header has 2'],
  ['a,b\nx,y,z\n', 'line 2: The row starting "x" has 3 fields'],
  ['a,b,c\n1,x,\n2,Doe,J,\n3,y,\n', 'line 3: The row starting "2" has 4 fields'],
  ['a,b\r\n"x\r\ny",2\r\n\r\n3\r\n4,5\r\n', 'line 5: The row starting "3" has 1 field'],
  [`a,b\n${'1,2\n'.repeat(5000)}3,4,5\n`, 'line 5002: The row starting "3"'],
  [`${MANY_ROWS}3,4,\n`, 'line 302: The row starting "3" has 3 fields'],
  [`${MANY_ROWS}3`, 'line 302: The row starting "3" has 1 field'],
  [`${MANY_ROWS}3,"x`, 'line 302: A quote'],
  [`${MANY_ROWS}3,"x\n4,y\n`, 'line 302: A quote'],
  [`${MANY_ROWS}3,"x\n4,"y"\n`, 'line 302: A quote'],
  ['a,b\n1,2\n3,"x\n4,y\n', 'line 3: A quote in this row is not closed'],
  ['a,b\n1,"x\n2,"y"\n', 'line 2: A quote in this row is not closed'],
  [Buffer.from('a\n\xc3\xab\n\xeb\n', 'latin1'), 'line 3: "ë" is not UTF-8'],
  [Buffer.from('\xef\xbb\xbfa\n\xeb\n', 'latin1'), 'line 2: "ë" is not UTF-8'],
  [gzipSync(PLAIN).subarray(0, 30), 'gzip data is damaged'],
  ['PK\x03\x04', 'not a text file'],
  ['\n', 'The file is empty'],
])('refuses a broken file, naming the line and cause (%#)', async (content, cause) => {
  const { message } = await refusal(data.read(content));
  expect(message).toMatch(/^t\d+\.csv/);
  expect(message).toContain(cause);
});

it.each([
  [{ delimeter: ';' }, 'unknown option "delimeter"'],
  [{ date_order: 'uk' }, 'must be "dmy" or "mdy"'],
  [{ text_columns: ['nope'] }, 'names "nope"'],
  [{ encoding: 'ascii' }, 'line 2: The text is not valid ascii'],
  [[], 'one JSON object'],
])('refuses the options %j', async (options, cause) => {
  expect((await refusal(data.read(PLAIN, 'csv', options))).message).toContain(cause);
});

it('gives every column a name of its own', async () => {
  const { types, rows, warnings } = await data.read(',c0,a,A,__proto__,rowid\np,q,r,s,t,u\n');
  expect(Object.keys(types)).toEqual(['column0', 'c0', 'a', 'A_2', '__proto__', 'rowid']);
  expect(rows).toEqual([[...'pqrstu']]);
  expect(warnings).toEqual([expect.stringContaining('is called "A_2"')]);
});

it.each([
  ['1,2\n3,4\n', 'looks like data'],
  ['ann,bo\nbo,cy\n', 'looks like data'],
  ['id\tv\tw\n1\t"big\tx\n2\tsmall"\ty\n', 'holds tabs and line breaks'],
  ['name,n\nAnn,1\nTotal,1\n', 'If it holds totals'],
])('warns of a doubtful row in %j', async (content, doubt) => {
  expect((await data.read(content)).warnings).toEqual([expect.stringContaining(doubt)]);
});

it('leaves the columns of a header-only file untyped', async () => {
  data.write('nobody.csv', 'id,born\n');
  const exported = await data.export('FROM nobody', { id: 'INT64', born: 'DATE' });
  expect(exported).toMatchObject({ rows: [], types: { id: 'INT64', born: 'DATE' } });
});

it('reads back any text that was written with the usual quoting', async () => {
  const unit = fc.constantFrom(...'ab ,;\t"\'\n\r\\#é🙂');
  const row = fc.tuple(...[0, 1].map(() => fc.option(fc.string({ unit, maxLength: 5 }))));
  const field = (text) =>
    text === null || /^[a-z\\#é]+$/.test(text) ? (text ?? '') : `"${text.replaceAll('"', '""')}"`;
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { maxLength: 6 }),
      fc.constantFrom(...',;\t'),
      async (pairs, delimiter) => {
        const rows = pairs.map((pair) => ['k', ...pair]);
        const lines = [['key', 'a', 'b'], ...rows].map((fields) =>
          fields.map(field).join(delimiter),
        );
        expect((await data.read(lines.join('\n'))).rows).toEqual(rows);
      },
    ),
    { seed: 3, numRuns: 20 },
  );
});
