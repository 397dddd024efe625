import { InputError } from '../../tables/input-error';
import { download } from '../../ui/download';
import { SCREEN_FONT } from '../drawing/text';
import './print.css';
import { sheetSize } from './sheet';
import type { SheetProps } from './sheet';
import { standalone } from './standalone';

/** What browsers can hold in a canvas. */
const LONGEST_SIDE = 32_000;
const MOST_PIXELS = 120_000_000;
const SHARPNESS = 2;
/** A picture cannot use the app's own font. */
const COMMON_FONT = 'Helvetica, Arial, sans-serif';
const SVG_TYPE = 'image/svg+xml';

const svgText = (sheet: SheetProps): string => new XMLSerializer().serializeToString(standalone(sheet, COMMON_FONT));

export function saveSvg(sheet: SheetProps): void {
  download(`${sheet.title}.svg`, svgText(sheet), SVG_TYPE);
}

export async function savePng(sheet: SheetProps): Promise<void> {
  const { width, height } = sheetSize(sheet.namesWidth, sheet.axis.width, sheet.scene.lanes.length);
  const scale = Math.min(SHARPNESS, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / width / height));
  const tooLarge = new InputError('That is too large for a PNG picture. Choose SVG, or filter or collapse some tasks.');
  if (scale < 1) throw tooLarge;
  const image = new Image();
  image.src = `data:${SVG_TYPE},${encodeURIComponent(svgText(sheet))}`;
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), { width: width * scale, height: height * scale });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw tooLarge;
  download(`${sheet.title}.png`, png, 'image/png');
}

/** The pages stand in for everything else in the document until the browser has printed. */
export function printPages(pages: readonly SheetProps[]): void {
  document.querySelector('.bp-printed-pages')?.remove();
  const paper = Object.assign(document.createElement('div'), { className: 'bp-printed-pages' });
  for (const page of pages) paper.append(standalone(page, SCREEN_FONT));
  document.body.append(paper);
  addEventListener('afterprint', () => paper.remove(), { once: true });
  print();
}
