// d and the Hodge star in floats, in any dimension, behind refdec's protocol. Copy it, and put your own
// code in place of the mathematics.        refdec conform -- node dec.js

class Refusal extends Error {}

function check(condition, reason) {
  if (!condition) throw new Refusal(reason);
}

// The mathematics

const without = (list, i) => list.filter((_, j) => j !== i);
const ascending = (cell) => [...cell].sort((a, b) => a - b);

function determinant(rows) {
  if (rows.length === 0) return 1;
  const minor = (j) => determinant(rows.slice(1).map((row) => without(row, j)));
  return rows[0].reduce((sum, entry, j) => sum + (-1) ** j * entry * minor(j), 0);
}

// The k-simplices, each with its vertices ascending.
function simplices(cells, k) {
  const found = new Map();
  const visit = (s) =>
    s.length === k + 1 ? found.set(String(s), s) : s.forEach((_, i) => visit(without(s, i)));
  cells.map(ascending).forEach(visit);
  return [...found.values()];
}

function squaredLength(mesh, u, v) {
  if (u === v) return 0;
  if (mesh.points) return mesh.points[u].reduce((sum, x, axis) => sum + (x - mesh.points[v][axis]) ** 2, 0);
  const row = mesh.squared_lengths.find(([edge]) => edge.includes(u) && edge.includes(v));
  check(row, `the edge ${u},${v} has no length`);
  return row[1];
}

// A simplex's volume and the barycentric coordinates of its circumcentre, from its Gram matrix.
function geometry(mesh, [origin, ...others]) {
  const square = (u, v) => squaredLength(mesh, u, v);
  const gram = others.map((u) => others.map((v) => (square(origin, u) + square(origin, v) - square(u, v)) / 2));
  const whole = determinant(gram);
  check(whole > 0, `the simplex ${[origin, ...others]} has no volume`);
  const replaced = (j) => gram.map((row, i) => row.map((entry, m) => (m === j ? row[i] / 2 : entry)));
  const rest = others.map((_, j) => determinant(replaced(j)) / whole);
  const volume = others.reduce((value, _, i) => value / (i + 1), Math.sqrt(whole));
  return { volume, centre: [rest.reduce((left, x) => left - x, 1), ...rest] };
}

// The signed dual volume of each k-simplex. It is a union of pyramids over the duals of its cofaces.
function dualVolumes(mesh, n, k) {
  if (k === n) return new Map(simplices(mesh.cells, n).map((s) => [String(s), 1]));
  const above = dualVolumes(mesh, n, k + 1);
  const volumes = new Map();
  for (const coface of simplices(mesh.cells, k + 1)) {
    const { volume, centre } = geometry(mesh, coface);
    coface.forEach((_, i) => {
      const face = without(coface, i);
      const height = (centre[i] * (k + 1) * volume) / geometry(mesh, face).volume;
      const pyramid = (height * above.get(String(coface))) / (n - k);
      volumes.set(String(face), (volumes.get(String(face)) ?? 0) + pyramid);
    });
  }
  return volumes;
}

// Each operator returns rows [row simplex, column simplex, entry].
const operators = {
  d(mesh, n, { degree, dual }) {
    const k = dual ? n - degree : degree + 1;
    return simplices(mesh.cells, k).flatMap((s) =>
      s.map((_, i) => (dual ? [without(s, i), s, (-1) ** (i + k)] : [s, without(s, i), (-1) ** i])),
    );
  },

  star(mesh, n, { degree, dual }) {
    check(mesh.cells.every((cell) => cell.length === n + 1), "the cells differ in dimension");
    const k = dual ? n - degree : degree;
    const duals = dualVolumes(mesh, n, k);
    return simplices(mesh.cells, k).map((s) => {
      const weight = duals.get(String(s)) / geometry(mesh, s).volume;
      check(!dual || weight !== 0, `the dual volume of ${s} is 0`);
      return [s, s, dual ? (-1) ** (k * (n - k)) / weight : weight];
    });
  },
};

// The protocol

function reply({ operator, mesh, inputs }) {
  if (operator === "hello") return { protocol: 1, name: "dec.js" };
  if (!Object.hasOwn(operators, operator)) return { unsupported: operator };
  try {
    const { cells, points } = mesh;
    check(cells.flat().every((v) => v >= 0 && (!points || v < points.length)), "a vertex is out of range");
    check(new Set(cells.map((cell) => String(ascending(cell)))).size === cells.length, "a cell is repeated");
    const n = Math.max(...cells.map((cell) => cell.length)) - 1;
    return { values: operators[operator](mesh, n, inputs) };
  } catch (error) {
    return error instanceof Refusal ? { refused: error.message } : { error: String(error) };
  }
}

import("node:readline").then(async ({ createInterface }) => {
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    console.log(JSON.stringify({ id: request.id, ...reply(request) }));
  }
});
