import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeWorkbook from 'write-excel-file/node';
import { refusal, TestWarehouse } from '../../test/test-warehouse.js';

const data = new TestWarehouse();
afterAll(() => data.remove());

const date = (iso, format = 'yyyy-mm-dd hh:mm:ss') => ({
  value: new Date(iso),
  type: Date,
  format,
});

function workbook(sheets) {
  return writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}

/** A column of cells that the writer cannot make, given as their XML after the address. */
async function withCells(...cells) {
  const parts = unzipSync(await workbook({ Sheet: [['v']] }));
  const rows = cells.map((cell, i) => `<row r="${i + 2}"><c r="A${i + 2}"${cell}</c></row>`);
  const sheet = 'xl/worksheets/sheet1.xml';
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace('</sheetData>', `${rows.join('')}$&`));
  return zipSync(parts);
}

it('reads a table below a title and beside a margin', async () => {
  const content = await workbook({
    Staff: [
      [null, 'Staff list'],
      [],
      [null, ' id ', 'zip', 'price', 'born', 'seen', 'active'],
      [null, 1, '00501', 0.1, date('1965-03-04'), date('2024-01-25T23:00:01Z'), true],
      [],
      [null, 2, '0E8', 1.234, null, date('2024-03-04T10:11:12Z'), false],
    ],
  });
  expect(await data.read(content, 'XLSX')).toMatchObject({
    types: { id: 'INT64', zip: 'STRING', price: 'DOUBLE', born: 'DATE', seen: 'TIMESTAMP' },
    rows: [
      ['1', '00501', 0.1, '1965-03-04', '2024-01-25 23:00:01', true],
      ['2', '0E8', 1.234, null, '2024-03-04 10:11:12', false],
    ],
    warnings: [expect.stringContaining('row 3: This is taken as the header')],
  });
});

it('says which sheet it read, and lets the options choose', async () => {
  const content = await workbook({
    Notes: [['note'], ['hi']],
    Data: [
      ['a', 'b'],
      ['x', 'y'],
    ],
  });
  expect(await data.read(content, 'xlsx')).toMatchObject({
    rows: [['x', 'y']],
    warnings: [expect.stringContaining('"Data" is read, not "Notes"')],
  });
  expect((await data.read(content, 'xlsx', { sheet: 'Notes' })).rows).toEqual([['hi']]);
  const { message } = await refusal(data.read(content, 'xlsx', { sheet: 'Other' }));
  expect(message).toContain('Choose from "Notes", "Data"');
});

it.each([
  [['><v>9007199254740993</v>'], ['9007199254740993'], []],
  [[' t="d"><v>2024-07-01T12:00:00</v>'], ['2024-07-01 12:00:00'], []],
  [['><v>1</v>', ' t="e"><v>#DIV/0!</v>'], ['1', '#DIV/0!'], ['"#DIV/0!" is not a number']],
  [['><v>1</v>', '><f>A2*2</f><v></v>'], ['1'], ['Formulas without a stored result']],
])('reads the cells %j', async (cells, values, doubts) => {
  const { rows, warnings } = await data.read(await withCells(...cells), 'xlsx');
  expect(rows.flat()).toEqual(values);
  expect(warnings).toEqual(doubts.map((doubt) => expect.stringContaining(doubt)));
});

it('warns of leading zeros that only a number format shows', async () => {
  const content = await workbook({
    Sheet: [['zip'], [{ value: 501, type: Number, format: '00000' }]],
  });
  expect((await data.read(content, 'xlsx')).warnings).toEqual([expect.stringContaining('00000')]);
});
