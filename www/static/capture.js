// Redraws a part of the page as a standalone SVG file, with plain rectangles, paths and text, which
// drawing and slide programs can open. A `foreignObject` would be shorter, but only browsers show one.

const SVG = "http://www.w3.org/2000/svg";
/** Controls, which mean nothing in a picture. */
const LEFT_OUT = ".tool, .quiet, .pane-switches, dialog";
const INHERITED = [
  "fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "paint-order", "stroke-dasharray",
  "stroke-linecap", "stroke-linejoin", "font-family", "font-size", "font-style", "font-weight",
  "text-anchor", "visibility",
];
/** Properties that are not inherited, with the values that need no saying. */
const OWN = {
  display: /^(inline|block)$/,
  opacity: /^1$/,
  "dominant-baseline": /^auto$/,
  "text-decoration-line": /^none$/,
  "unicode-bidi": /^normal$/,
};
const MARGIN = 8;
const CALM_TICKS = 3;
const PATIENCE_MILLISECONDS = 20_000;

/**
 * The view of a search without its controls, once the view shows a step.
 * @param {number} step
 */
export async function captureStep(step) {
  // Yew draws in slices, and a pane that has just appeared measures its room and is drawn again. So
  // the view is whole only when the step is there and nothing has changed for a while.
  let calm = 0;
  const observer = new MutationObserver(() => (calm = 0));
  observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
  const start = performance.now();
  while (calm < CALM_TICKS && performance.now() - start < PATIENCE_MILLISECONDS) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    calm = document.querySelector(`html:not([data-busy]) .story[data-step="${step}"]`) ? calm + 1 : 0;
  }
  observer.disconnect();
  if (calm < CALM_TICKS) throw new Error(`step ${step} was not drawn`);
  return capture([...document.querySelectorAll(".search-view :is(.story, .panes)")]);
}

/**
 * The elements, as they lie on the page and in its colours.
 * @param {Element[]} elements
 */
export function capture(elements) {
  for (const element of elements) element.getAnimations({ subtree: true }).forEach((motion) => motion.finish());
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const [x, y] = [Math.min(...boxes.map(({ left }) => left)) - MARGIN, Math.min(...boxes.map(({ top }) => top)) - MARGIN];
  const width = Math.ceil(Math.max(...boxes.map(({ right }) => right)) + MARGIN - x);
  const height = Math.ceil(Math.max(...boxes.map(({ bottom }) => bottom)) + MARGIN - y);
  const picture = shape("svg", { width, height, viewBox: `${x} ${y} ${width} ${height}` });
  picture.setAttribute("font-family", getComputedStyle(elements[0]).fontFamily);
  const ground = getComputedStyle(elements[0].closest(".panel, .sentence") ?? document.body).backgroundColor;
  picture.append(shape("rect", { x, y, width, height, fill: ground }));
  for (const element of elements) drawElement(element, picture);
  // XML has no way to write most control characters.
  return new XMLSerializer().serializeToString(picture).replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
}

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 */
function shape(name, attributes) {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) {
    element.setAttribute(key, typeof value === "number" ? String(Math.round(100 * value) / 100) : plainColour(value));
  }
  return element;
}

/**
 * @param {Element} element
 * @param {Element} parent
 */
function drawElement(element, parent) {
  const style = getComputedStyle(element);
  if (element.matches(LEFT_OUT) || style.display === "none" || style.visibility === "hidden") return;
  const { x, y, width, height } = element.getBoundingClientRect();
  if (element instanceof SVGSVGElement) {
    const twin = /** @type {SVGSVGElement} */ (element.cloneNode(true));
    inline(element, twin, undefined);
    Object.entries({ x, y, width, height }).forEach(([name, length]) => twin.setAttribute(name, length.toFixed(2)));
    return parent.append(twin);
  }
  for (const box of element.getClientRects()) drawBox(box, style, parent);
  // A nested `svg` clips its content, as a scrolling element does.
  const clips = style.overflowY !== "visible" && width > 0 && height > 0;
  const inner = clips ? parent.appendChild(shape("svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` })) : parent;
  for (const child of element.childNodes) {
    if (child instanceof Element) drawElement(child, inner);
    else if (child instanceof Text) drawText(child, style, inner);
  }
}

/**
 * A background, with a border all round or a line on top.
 * @param {DOMRect} box
 * @param {CSSStyleDeclaration} style
 * @param {Element} parent
 */
function drawBox({ x, y, width, height }, style, parent) {
  const isSeen = (/** @type {string} */ colour) => !/, 0\)$/.test(colour);
  const [top, left] = [style.borderTopWidth, style.borderLeftWidth].map(parseFloat);
  const line = { stroke: style.borderTopColor, "stroke-width": top, "stroke-dasharray": style.borderTopStyle === "solid" ? "none" : "3 2" };
  const hasLine = top > 0 && isSeen(style.borderTopColor);
  const rx = Math.min(parseFloat(style.borderTopLeftRadius), height / 2);
  if (isSeen(style.backgroundColor)) parent.append(shape("rect", { x, y, width, height, rx, fill: style.backgroundColor }));
  if (hasLine && left > 0) parent.append(shape("rect", { x: x + top / 2, y: y + top / 2, width: width - top, height: height - top, rx, fill: "none", ...line }));
  else if (hasLine) parent.append(shape("path", { d: `M${x} ${y}h${width}`, ...line }));
}

/**
 * Writes each line of a text where the browser has put that line.
 * @param {Text} text
 * @param {CSSStyleDeclaration} style
 * @param {Element} parent
 */
function drawText(text, style, parent) {
  /** @type {{ words: string[], left: number, right: number, middle: number }[]} */
  const lines = [];
  const range = document.createRange();
  for (const { 0: word, index } of text.data.matchAll(/\S+/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const { left, right, top, height } = range.getBoundingClientRect();
    const [line, middle] = [lines.at(-1), top + height / 2];
    if (line && Math.abs(line.middle - middle) < height / 2) {
      Object.assign(line, { words: [...line.words, word], left: Math.min(line.left, left), right: Math.max(line.right, right) });
    } else {
      lines.push({ words: [word], left, right, middle });
    }
  }
  for (const { words, left, right, middle } of lines) {
    const font = { "font-size": style.fontSize, "font-style": style.fontStyle, "font-weight": style.fontWeight };
    const place = { x: (left + right) / 2, y: middle, "text-anchor": "middle", "dominant-baseline": "central", direction: style.direction };
    const strike = text.parentElement?.closest(".pruned .target") ? "line-through" : "none";
    parent.appendChild(shape("text", { ...place, ...font, fill: style.color, "text-decoration": strike })).textContent = words.join(" ");
  }
}

/**
 * Gives `twin` the style that the page's sheets give `element`, and none of its behaviour.
 * @param {Element} element
 * @param {Element} twin
 * @param {CSSStyleDeclaration | undefined} above
 */
function inline(element, twin, above) {
  for (const name of twin.getAttributeNames()) {
    if (/^(class|style|role|tabindex|pathLength|aria-(?!label).*|data-.*)$/.test(name)) twin.removeAttribute(name);
  }
  const style = getComputedStyle(element);
  const value = (/** @type {string} */ name) => style.getPropertyValue(name);
  const names = [
    ...INHERITED.filter((name) => value(name) !== above?.getPropertyValue(name)),
    ...Object.entries(OWN).flatMap(([name, usual]) => (usual.test(value(name)) ? [] : [name])),
  ];
  const declarations = names.map((name) => `${name}:${plainColour(value(name))}`);
  if (names.length > 0) twin.setAttribute("style", declarations.join(";"));
  [...element.children].forEach((child, index) => inline(child, twin.children[index], style));
}

/**
 * Drawing programs do not know `color(srgb …)`, which is what a mixed colour computes to.
 * @param {string} value
 */
function plainColour(value) {
  if (!value.startsWith("color(srgb ")) return value;
  const [red, green, blue, alpha = 1] = (value.match(/[\d.]+/g) ?? []).map(Number);
  return `rgba(${[red, green, blue].map((part) => Math.round(255 * part))},${alpha})`;
}
