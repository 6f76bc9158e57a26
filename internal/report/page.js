"use strict";

/**
 * @typedef {{name: string, pixels: string, palette: string, legend: ?{index: number, label: string}[], labels: string[], values?: string}} Layer
 * @typedef {{places: number[][], radius: number, links: number[][], names?: string[]}} Web
 * @typedef {{width: number, cells: number, columns: number, stride: number, web?: Web, generations: number[], evaluations: number[], layers: Layer[], opening: {layer: number, frame: number}}} Heat
 *
 * A view draws the cells of a heat map. Its places are shares of the canvas's width and height.
 * @typedef {object} View
 * @property {(colourOf: (cell: number) => Uint8Array) => void} paint
 * @property {(x: number, y: number) => number} cellAt
 * @property {(cell: number) => {x: number, y: number, width: number, height: number}} boxOf
 * @property {(cell: number) => string} nameOf
 * @property {number} row - how many cells further on the up and down arrows lead
 */

/** @type {(base64: string) => Uint8Array} */
function bytes(base64) {
  const text = atob(base64);
  const decoded = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) decoded[i] = text.charCodeAt(i);
  return decoded;
}

/** @type {(tag: string, text: string) => HTMLElement} */
const element = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

/** @type {(figure: Element) => Heat} */
const heatOf = (figure) => JSON.parse(figure.querySelector("script").textContent);

/** @type {(canvas: HTMLCanvasElement, heat: Heat) => View} */
function gridView(canvas, { width, cells, columns, stride }) {
  const height = Math.ceil(cells / width);
  [canvas.width, canvas.height] = [width, height];
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  canvas.style.aspectRatio = String(Math.min(Math.max(width / height, 0.75), 4));
  return {
    paint(colourOf) {
      const image = new ImageData(width, height);
      for (let cell = 0; cell < cells; cell++) {
        image.data.set(colourOf(cell), 4 * cell);
        image.data[4 * cell + 3] = 255;
      }
      pen.putImageData(image, 0, 0);
    },
    cellAt: (x, y) => Math.min(Math.floor(y * height) * width + Math.min(Math.floor(x * width), width - 1), cells - 1),
    boxOf: (cell) => ({ x: (cell % width + 0.5) / width, y: (Math.floor(cell / width) + 0.5) / height, width: 1 / width, height: 1 / height }),
    nameOf: (cell) => String(stride * (Math.floor(cell / width) * columns + cell % width)),
    row: width,
  };
}

/** @type {(canvas: HTMLCanvasElement, web: Web) => View} */
function webView(canvas, { places, radius, links, names }) {
  const side = 1000;
  canvas.className = "web";
  [canvas.width, canvas.height] = [side, side];
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, side, side);
  pen.strokeStyle = "#c4c4c4";
  pen.lineWidth = Math.min(side * radius / 6, 2);
  for (const [from, to] of links) {
    pen.beginPath();
    pen.moveTo(side * places[from][0], side * places[from][1]);
    pen.lineTo(side * places[to][0], side * places[to][1]);
    pen.stroke();
  }
  const background = pen.getImageData(0, 0, side, side);
  pen.strokeStyle = "#777";
  return {
    paint(colourOf) {
      pen.putImageData(background, 0, 0);
      const byColour = new Map();
      places.forEach((place, cell) => {
        const colour = `rgb(${colourOf(cell).join()})`;
        if (!byColour.has(colour)) byColour.set(colour, []);
        byColour.get(colour).push(place);
      });
      // Where discs overlap, the rarer colour lies on top.
      for (const [colour, discs] of [...byColour].sort((a, b) => b[1].length - a[1].length)) {
        pen.fillStyle = colour;
        for (const [x, y] of discs) {
          pen.beginPath();
          pen.arc(side * x, side * y, side * radius, 0, 2 * Math.PI);
          pen.fill();
          pen.stroke();
        }
      }
    },
    cellAt(x, y) {
      const distance = (cell) => Math.hypot(places[cell][0] - x, places[cell][1] - y);
      return places.reduce((nearest, _, cell) => (distance(cell) < distance(nearest) ? cell : nearest), 0);
    },
    boxOf: (cell) => ({ x: places[cell][0], y: places[cell][1], width: 2 * radius, height: 2 * radius }),
    nameOf: (cell) => (names ? `${cell}, the node ${names[cell]}` : String(cell)),
    row: 1,
  };
}

/**
 * Returns the colour and the wording of a layer's pixels.
 * @type {(layer: Layer) => {swatch: (index: number) => Uint8Array, colour: (pixel: number) => Uint8Array, text: (pixel: number) => string}}
 */
function decoded(layer) {
  const [pixels, palette] = [bytes(layer.pixels), bytes(layer.palette)];
  const values = layer.values && new DataView(bytes(layer.values).buffer);
  const swatch = (index) => palette.subarray(3 * index, 3 * index + 3);
  return {
    swatch,
    colour: (pixel) => swatch(pixels[pixel]),
    text: (pixel) => (values ? String(Number(values.getFloat32(4 * pixel, true).toPrecision(7))) : layer.labels[pixels[pixel]]),
  };
}

/**
 * Sets a heat map going, and returns the way to give it newer frames.
 * @type {(figure: Element) => (heat: Heat) => void}
 */
function lattice(figure) {
  const [canvas, marker, select, output, slider, button, legend, state] =
    ["canvas", ".marker", "select", "output", "input", "button", "ul", "dl"].map((selector) => figure.querySelector(selector));
  let heat = heatOf(figure);
  const view = heat.web ? webView(canvas, heat.web) : gridView(canvas, heat);
  let layers, timer, chosenCell;

  function draw() {
    const frame = Number(slider.value);
    const first = frame * heat.cells;
    view.paint((cell) => layers[select.selectedIndex].colour(first + cell));
    const spent = heat.evaluations[frame];
    output.textContent = `Generation ${heat.generations[frame]}` + (spent ? `\n${spent.toLocaleString("en")} evaluations` : "");
    slider.setAttribute("aria-valuetext", String(heat.generations[frame]));
    if (chosenCell === undefined) return;
    const rows = [["cell", view.nameOf(chosenCell)], ...heat.layers.map(({ name }, i) => [name, layers[i].text(first + chosenCell)])];
    state.replaceChildren(...rows.flatMap(([name, text]) => [element("dt", name), element("dd", text)]));
  }

  function colour() {
    legend.replaceChildren(...(heat.layers[select.selectedIndex].legend ?? []).map(({ index, label }) => {
      const item = element("li", label);
      item.style.setProperty("--colour", `rgb(${layers[select.selectedIndex].swatch(index).join()})`);
      return item;
    }));
    draw();
  }

  /** @type {(event: MouseEvent) => void} */
  function click(event) {
    const bounds = canvas.getBoundingClientRect();
    choose(view.cellAt(Math.max(event.clientX - bounds.left, 0) / bounds.width, Math.max(event.clientY - bounds.top, 0) / bounds.height));
  }

  /** @type {(event: KeyboardEvent) => void} */
  function press(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -view.row, ArrowDown: view.row }[event.key];
    if (step === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = chosenCell === undefined ? 0 : chosenCell + step;
    if (next >= 0 && next < heat.cells) choose(next);
  }

  /** @type {(cell: number) => void} */
  function choose(cell) {
    chosenCell = cell;
    const { x, y, width, height } = view.boxOf(chosenCell);
    Object.assign(marker.style, { left: `${100 * x}%`, top: `${100 * y}%`, width: `${100 * width}%`, height: `${100 * height}%` });
    marker.hidden = false;
    draw();
  }

  function pause() {
    clearInterval(timer);
    [timer, button.textContent] = [undefined, "Play"];
  }

  function play() {
    if (slider.value === slider.max || !isLive() && Number(slider.value) === heat.opening.frame) slider.value = "0";
    button.textContent = "Pause";
    draw();
    timer = setInterval(() => {
      slider.stepUp();
      draw();
      if (slider.value === slider.max) pause();
    }, 100);
  }

  /** @type {(newer: Heat) => void} */
  function update(newer) {
    const following = !layers || slider.value === slider.max;
    heat = newer;
    layers = heat.layers.map(decoded);
    slider.max = String(heat.generations.length - 1);
    if (following) slider.value = isLive() ? slider.max : String(heat.opening.frame);
    colour();
  }

  select.append(...heat.layers.map((layer) => new Option(layer.name)));
  if (!isLive()) select.selectedIndex = heat.opening.layer;
  select.onchange = colour;
  slider.oninput = () => { pause(); draw(); };
  button.onclick = () => (timer ? pause() : play());
  canvas.onclick = click;
  canvas.onkeydown = press;
  update(heat);
  return update;
}

const isLive = () => document.body.classList.contains("live");

const updates = [...document.querySelectorAll(".lattice")].map(lattice);

/**
 * Sends the run a request, if there is one, and shows it as it now is.
 * @type {(request?: string) => Promise<void>}
 */
async function refresh(request) {
  if (!isLive()) return;
  let page;
  try {
    if (request) await fetch(location.href, { method: "POST", body: new URLSearchParams({ run: request }) });
    page = new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
  } catch {
    document.getElementById("status").textContent = "The run no longer answers. This is the last that it showed.";
    document.body.className = "";
    return;
  }
  const parts = page.querySelectorAll(".part");
  document.querySelectorAll(".part").forEach((part, i) => part.replaceChildren(...parts[i].childNodes));
  document.body.className = page.body.className;
  page.querySelectorAll(".lattice").forEach((figure, i) => updates[i](heatOf(figure)));
}

// Requests take turns, so that an older answer never replaces a newer one.
let lastRefresh = Promise.resolve();

/** @type {(request?: string) => Promise<void>} */
const queue = (request) => (lastRefresh = lastRefresh.then(() => refresh(request)));

function follow() {
  if (isLive()) setTimeout(() => queue().then(follow), 500);
}

for (const button of document.querySelectorAll("#steering button")) button.onclick = () => queue(button.value);
follow();
