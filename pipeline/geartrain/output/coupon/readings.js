// Turns the coupon's readings into a printer's keys.
// A printer is taken to scale every length, and then to stand every wall out by the same amount.

const figures = JSON.parse(document.getElementById("figures").textContent);
const form = document.forms.readings;
const RUNOUT = 0.1; // mm of backlash for what a short arc does not show: an assumption
const FLANKS = { teeth: 4, grooves: 2 }; // that each take a wall's oversize out of the play

const field = (name) => form.querySelector(`[name=${name}]`);
const rounded = (value, step, way = Math.round) => Number((way(value / step - 1e-6) * step).toFixed(2)) + 0;

// A decimal comma is read too. An empty box means that the size is as it should be.
function measured(name, otherwise) {
  const text = field(name).value.trim().replace(",", ".");
  return text === "" ? otherwise : Number(text);
}

function answer() {
  const { length, width, printer, samples } = figures;
  const long = measured("length", length), wide = measured("width", width), foot = measured("foot", wide);
  // What is still amiss, after the corrections that the coupon already had.
  const scale = (long - wide) / (length - width), out = (wide - scale * width) / 2;
  const shrinkage = 1 - scale * (1 - printer.shrinkage), oversize = out + scale * printer.oversize;
  const spread = printer.elephant_foot + Math.max(foot - wide, 0) / 2;
  if (!(Math.abs(shrinkage) <= 0.05 && Math.abs(oversize) <= 0.2 && spread <= 1)) {
    return { lines: [], remarks: ["No printer is that far out. Measure the bar again, in mm."] };
  }

  const needs = { running: [], pressed: [], teeth: [], grooves: [] }, remarks = [];
  samples.forEach(({ use, values, size }, index) => {
    const place = field(`sample-${index + 2}`)?.value ?? "";
    if (place === "none") remarks.push(`Nothing fits sample ${index + 2}. Paste the lines, and print a new coupon.`);
    if (place === "") return;
    // Where nothing fits, the next looser one is the best guess.
    const value = place === "none" ? values[0] + 0.1 : values[place - 1];
    // What that place really had is what a corrected print needs.
    const had = size ? (size + value) * scale - 2 * out - size : value - FLANKS[use] * out;
    if (place !== "none" || had > 0) needs[use].push(had);
  });

  const most = (values, step, otherwise) => (values.length ? rounded(Math.max(...values), step, Math.ceil) : otherwise);
  const backlashes = [...needs.teeth.map((each) => Math.max(each, 0) + RUNOUT), ...needs.grooves.map((each) => Math.max(each, 0))];
  const keys = {
    shrinkage: `${rounded(100 * shrinkage, 0.01)}%`,
    oversize: rounded(oversize, 0.01),
    elephant_foot: spread < 0.025 ? 0 : rounded(spread, 0.05, Math.ceil),
    hole_allowance: most(needs.running, 0.01, printer.hole_allowance),
    press_allowance: most(needs.pressed, 0.01, null),
    backlash: most(backlashes, 0.05, null),
  };
  const given = Object.entries(keys).filter(([, value]) => value !== null);
  return { lines: ["printer:", ...given.map(([key, value]) => `  ${key}: ${value}`)], remarks };
}

function show() {
  const { lines, remarks } = answer();
  document.getElementById("answer").textContent = lines.join("\n");
  document.getElementById("remarks").textContent = remarks.join(" ");
}

form.addEventListener("input", show);
form.addEventListener("submit", (event) => event.preventDefault());
show();
