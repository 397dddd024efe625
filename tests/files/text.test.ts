import { describe, expect, test } from 'vitest';
import { FORMATS, readFile } from '../../src/files/formats';
import { checkLimit } from '../../src/files/limits';
import { decodeText } from '../../src/files/text';
import { makeBook } from '../plans';

const TEXT = 'Task,Days\r\nCafé €,3\r\n';

describe('decoding a file', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from('\ufeff' + TEXT)],
    ['UTF-8 with two marks and a DOS ending', Buffer.from('\ufeff\ufeff' + TEXT + '\x1a')],
    ['UTF-16', Buffer.from('\ufeff' + TEXT, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
    ['big-endian UTF-16', Buffer.from('\ufeff' + TEXT, 'utf16le').swap16()],
    ['big-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ])('%s needs no guess', (_, bytes) => {
    expect(decodeText(bytes)).toMatchObject({ text: TEXT, guessed: false });
  });

  test.each([
    ['windows-1252', 'Book the café', '426f6f6b2074686520636166e9'],
    ['windows-1252', 'Diseño;Compras (€);“sí”', '44697365f16f3b436f6d70726173202880293b9373ed94'],
    ['windows-1252', 'Größe prüfen – März', '4772f6df65207072fc66656e2096204de4727a'],
    ['windows-1252', 'Duração,Início,Término', '44757261e7e36f2c496eed63696f2c54e9726d696e6f'],
    [
      'windows-1252',
      'Tâche,Durée,Prédécesseurs,à faire',
      '54e26368652c447572e9652c5072e964e963657373657572732ce0206661697265',
    ],
    ['windows-1252', 'Team’s plan', '5465616d927320706c616e'],
    [
      'windows-1250',
      'Nazwa zadania;Rozpoczęcie;Zakończenie',
      '4e617a7761207a6164616e69613b526f7a706f637aea6369653b5a616b6ff1637a656e6965',
    ],
    [
      'windows-1250',
      'Název úkolu;Zahájení;Předchůdci',
      '4ee17a657620fa6b6f6c753b5a6168e16a656eed3b50f865646368f9646369',
    ],
    ['windows-1254', 'Görev Adı;Süre;Başlangıç', '47f6726576204164fd3b53fc72653b4261fe6c616e67fde7'],
    ['windows-1251', 'Задача;Срок', 'c7e0e4e0f7e03bd1f0eeea'],
    ['koi8-r', 'Название задачи;Длительность', 'eec1dad7c1cec9c520dac1c4c1dec93be4ccc9d4c5ccd8cecfd3d4d8'],
    ['windows-1253', 'Εργασία;Διάρκεια', 'c5f1e3e1f3dfe13bc4e9dcf1eae5e9e1'],
    ['windows-1255', 'שם משימה,תאריך התחלה', 'f9ed20eef9e9eee42cfae0f8e9ea20e4fae7ece4'],
    ['windows-1256', 'اسم المهمة,المدة', 'c7d3e320c7e1e3e5e3c92cc7e1e3cfc9'],
    ['shift_jis', 'タスク名,期間', '835e8358834e96bc2c8afa8ad4'],
    ['shift_jis', '作業,担当', '8dec8bc62c92539396'],
    ['gb18030', '任务名称,工期', 'c8cecef1c3fbb3c62cb9a4c6da'],
    ['big5', '任務名稱,工期', 'a5f4b0c8a657bad92ca475b4c1'],
    ['euc-kr', '작업 이름,기간', 'c0dbbef720c0ccb8a72cb1e2b0a3'],
    ['macintosh', 'Durée,Prédécesseurs,café', '4475728e652c50728e648e63657373657572732c6361668e'],
  ])('a few words are enough to find %s: %s', (encoding, text, hex) => {
    expect(decodeText(Buffer.from(hex, 'hex'))).toEqual({ text, encoding, guessed: true });
  });

  test('an XML declaration names the code page, unless the bytes are UTF-8', () => {
    const xml = '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>';
    expect(decodeText(Buffer.from(xml, 'latin1'))).toMatchObject({ text: xml, guessed: false });
    expect(decodeText(Buffer.from(xml)).text).toBe(xml);
  });

  test('one damaged byte does not garble the rest of a UTF-8 file', () => {
    const bytes = Buffer.concat([Buffer.from('Задача,Срок'), Buffer.of(0xff)]);
    expect(decodeText(bytes)).toMatchObject({ text: 'Задача,Срок\ufffd', guessed: true });
  });

  test('the planner can choose the encoding', () => {
    expect(decodeText(Buffer.of(0xf1), 'windows-1250').text).toBe('ń');
    expect(() => decodeText(Buffer.of(0xf1), 'klingon')).toThrow('"klingon" is not a known encoding');
  });

  test('a picture is refused, and so is a file past a limit', () => {
    expect(() => decodeText(Buffer.from('89504e470d0a1a0a0000000d4948445200000001', 'hex'))).toThrow('not text');
    expect(() => checkLimit('bytes', 1e9)).toThrow('the limit is 250 MB for a file');
  });
});

test('a guessed encoding is reported for every format, not only for lists', async () => {
  const file = await FORMATS.plan.write(makeBook({ Tasks: [{ Task: 'Café' }] }), {});
  const { remarks } = await readFile('old.backplan.json', Buffer.from(file.replace(/[\u0100-\uffff]/g, ''), 'latin1'));
  expect(remarks.map(({ message }) => message)).toEqual([expect.stringContaining('read as windows-1252')]);
});
