// One lexeme's inflection table, from what `Inflections.for_index` gives.

function predictedForm({ tables, predicted }, row) {
  const [key, pattern] = valueAt(tables.placeOfPredicted, row);
  return { key, pattern, form: predicted[row], percent: tables.percentOfPredicted[row] };
}

function seenForms({ tables, seen, words }, row) {
  const place = valueAt(tables.placeOfWord, row);
  return place ? [{ key: place[0], pattern: place[1], form: seen[row], count: words.count[row] }] : [];
}

const predictedGroups = (index) => (index.predictedGroups ??= groupsOf(index.tables.predictedOfLexeme));

// Each cell of the lexeme's word class, and then its other forms.
function cellsOf(index, lexeme) {
  const { tables } = index;
  const cells = [
    ...index.lexemeGroups.rows(lexeme).flatMap((row) => seenForms(index, row)),
    ...predictedGroups(index)
      .rows(lexeme)
      .map((row) => predictedForm(index, row)),
  ];
  const headings = tables.headings[tables.classes[tables.classOfLexeme[lexeme]]?.group] ?? [];
  const regular = headings.map(([key, pattern]) => cells.find((cell) => cell.key === key) ?? { key, pattern });
  return [...regular, ...cells.filter((cell) => !regular.includes(cell))];
}

function cellBox({ key, pattern, form, count, percent }, asked) {
  const label = pattern.replace(/(?<=^|[-… >])\p{M}/gu, "◌$&");
  const parts = [element("bdi", [label], { className: key === null ? "suffix stray" : "suffix" })];
  if (form === undefined) parts.push(element("small", ["·"]));
  else if (count) parts.push(wordButton(form), element("small", [number(count)]));
  else {
    const chance = element("small", [`predicted, ${percent}%`], { dir: "ltr" });
    parts.push(wordButton(form, `*${form}`, { className: "predicted" }), chance);
  }
  const title = key === null ? "in no cell" : typeof key === "number" ? `cell ${key}` : "";
  return element("div", parts, { className: form === asked ? "asked" : "", title });
}

function inflectionTable(index, lexeme, asked) {
  const cells = cellsOf(index, lexeme);
  if (!cells.length) return [];
  const title = index.tables.classes[index.tables.classOfLexeme[lexeme]]?.title ?? "of no class";
  const boxes = cells.map((cell) => cellBox(cell, asked));
  const table = element("div", boxes, { className: "cells", dir: direction(asked) });
  return [element("div", [element("h3", [`Inflection table, ${title}`]), table])];
}
