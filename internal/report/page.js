"use strict";

/**
 * @typedef {{name: string, pixels: string, palette: string, legend: {index: number, label: string}[]}} Layer
 * @typedef {{width: number, cells: number, generations: number[], evaluations: number[], layers: Layer[]}} Heat
 */

/** @type {(base64: string) => Uint8Array} */
const bytes = (base64) => Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));

/** @type {(figure: Element) => Heat} */
const heatOf = (figure) => JSON.parse(figure.querySelector("script").textContent);

/**
 * Sets a heat map going, and returns the way to give it newer frames.
 * @type {(figure: Element) => (heat: Heat) => void}
 */
function lattice(figure) {
  const [canvas, select, output, slider, button, legend] =
    ["canvas", "select", "output", "input", "button", "ul"].map((tag) => figure.querySelector(tag));
  let heat, pixels, palette, timer;

  function draw() {
    const frame = Number(slider.value);
    const image = new ImageData(canvas.width, canvas.height);
    pixels.subarray(frame * heat.cells, (frame + 1) * heat.cells).forEach((index, cell) => {
      image.data.set([...palette.subarray(3 * index, 3 * index + 3), 255], 4 * cell);
    });
    canvas.getContext("2d").putImageData(image, 0, 0);
    const spent = heat.evaluations[frame];
    output.textContent = `Generation ${heat.generations[frame]}` + (spent ? `\n${spent.toLocaleString("en")} evaluations` : "");
    slider.setAttribute("aria-valuetext", String(heat.generations[frame]));
  }

  function colour() {
    const layer = heat.layers[select.selectedIndex];
    [pixels, palette] = [bytes(layer.pixels), bytes(layer.palette)];
    legend.replaceChildren(...layer.legend.map(({ index, label }) => {
      const item = document.createElement("li");
      item.textContent = label;
      item.style.setProperty("--colour", `rgb(${palette.subarray(3 * index, 3 * index + 3).join()})`);
      return item;
    }));
    draw();
  }

  function pause() {
    clearInterval(timer);
    [timer, button.textContent] = [undefined, "Play"];
  }

  function play() {
    if (slider.value === slider.max) slider.value = "0";
    button.textContent = "Pause";
    draw();
    timer = setInterval(() => {
      slider.stepUp();
      draw();
      if (slider.value === slider.max) pause();
    }, 150);
  }

  /** @type {(newer: Heat) => void} */
  function update(newer) {
    const following = !heat || slider.value === slider.max;
    if (!heat) select.append(...newer.layers.map((layer) => new Option(layer.name)));
    heat = newer;
    [canvas.width, canvas.height] = [heat.width, Math.ceil(heat.cells / heat.width)];
    canvas.style.aspectRatio = String(Math.min(Math.max(canvas.width / canvas.height, 0.75), 4));
    slider.max = String(heat.generations.length - 1);
    if (following) slider.value = slider.max;
    colour();
  }

  select.onchange = colour;
  slider.oninput = () => { pause(); draw(); };
  button.onclick = () => (timer ? pause() : play());
  update(heatOf(figure));
  return update;
}

const updates = [...document.querySelectorAll(".lattice")].map(lattice);

async function follow() {
  let page;
  try {
    page = new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
  } catch {
    document.getElementById("status").textContent = "The run no longer answers. This is the last that it showed.";
    return;
  }
  const parts = page.querySelectorAll(".part");
  document.querySelectorAll(".part").forEach((part, i) => part.replaceChildren(...parts[i].childNodes));
  page.querySelectorAll(".lattice").forEach((figure, i) => updates[i](heatOf(figure)));
  if (page.body.classList.contains("live")) setTimeout(follow, 700);
}

if (document.body.classList.contains("live")) setTimeout(follow, 700);
