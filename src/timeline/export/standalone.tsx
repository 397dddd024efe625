import { render } from 'preact';
import { inFont } from '../drawing/text';
import { Sheet } from './sheet';
import type { SheetProps } from './sheet';

const PROPERTIES = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-opacity',
  'stroke-width',
  'stroke-dasharray',
  'stroke-linecap',
  'stroke-linejoin',
  'font-size',
  'font-weight',
  'text-decoration-line',
];

/** Colours that were mixed are given as `color(srgb …)`, which only browsers read. */
function plainColour(value: string): string {
  const [, parts] = /^color\(srgb ([^/)]+)/.exec(value) ?? [];
  return parts
    ? `rgb(${parts
        .trim()
        .split(' ')
        .map((part) => Math.round(Number(part) * 255))
        .join(', ')})`
    : value;
}

function looksOf(element: Element): Map<string, string> {
  const style = getComputedStyle(element);
  const colour = (value: string): string => plainColour(value.toLowerCase() === 'currentcolor' ? style.color : value);
  return new Map(
    PROPERTIES.map((name) => [name.replace('decoration-line', 'decoration'), colour(style.getPropertyValue(name))]),
  );
}

/** Many programs ignore `paint-order`, so a name's rim becomes a copy that lies under it. */
function layRimUnder(text: Element): void {
  text.before(text.cloneNode(true));
  text.previousElementSibling!.ariaHidden = 'true';
  text.removeAttribute('stroke');
}

/** Writes what the style sheets say into attributes, so that the picture looks the same in any program. */
function bake(svg: SVGSVGElement): void {
  for (const element of svg.querySelectorAll('.bp-chart-hit')) element.remove();
  const looks = new Map([...svg.querySelectorAll(':not(title)')].map((element) => [element, looksOf(element)]));
  for (const [element, own] of looks) {
    for (const name of element.getAttributeNames())
      if (name === 'class' || name.startsWith('data-')) element.removeAttribute(name);
    for (const [name, value] of own) {
      if (value === looks.get(element.parentElement!)?.get(name)) element.removeAttribute(name);
      else element.setAttribute(name, value.replaceAll('px', ''));
    }
  }
  for (const text of svg.querySelectorAll('text[stroke]')) layRimUnder(text);
}

/** A sheet as an SVG element that needs no style sheet. It is always light, as paper and slides are. */
export function standalone(props: SheetProps, font: string): SVGSVGElement {
  const easel = Object.assign(document.createElement('div'), { className: 'backplan' });
  easel.style.display = 'none';
  document.body.append(easel);
  try {
    inFont(font, () => render(<Sheet {...props} />, easel));
    const svg = easel.querySelector('svg')!;
    bake(svg);
    svg.setAttribute('font-family', font);
    return svg.cloneNode(true) as SVGSVGElement;
  } finally {
    render(null, easel);
    easel.remove();
  }
}
