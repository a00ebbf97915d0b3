// One lexeme's inflection table, from what `Inflections.for_index` gives.

function predictedForm({ tables, predicted }, row) {
  return { ending: valueAt(tables.endingOfPredicted, row), form: predicted[row], percent: tables.percentOfPredicted[row] };
}

const predictedGroups = (index) => (index.predictedGroups ??= groupsOf(index.tables.predictedOfLexeme));

// A cell for each ending of the lexeme's class, in the class's order, and then its other forms.
function cellsOf(index, lexeme) {
  const { tables, seen, words } = index;
  const cells = [
    ...index.lexemeGroups
      .rows(lexeme)
      .map((row) => ({ ending: valueAt(tables.endingOfWord, row), form: seen[row], count: words.count[row] }))
      .filter((cell) => cell.ending !== false),
    ...predictedGroups(index)
      .rows(lexeme)
      .map((row) => predictedForm(index, row)),
  ];
  const endings = tables.classes[tables.classOfLexeme[lexeme]]?.endings ?? [];
  const regular = endings.map((ending) => cells.find((cell) => cell.ending === ending) ?? { ending });
  return [...regular, ...cells.filter((cell) => !regular.includes(cell))];
}

function cellBox({ ending, form, count, percent }, asked) {
  const parts = [ending === null ? element("small", ["other"]) : chip(ending)];
  if (form === undefined) parts.push(element("small", ["·"]));
  else if (count) parts.push(wordButton(form), element("small", [number(count)]));
  else {
    const chance = element("small", [`predicted, ${percent}%`], { dir: "ltr" });
    parts.push(wordButton(form, `*${form}`, { className: "predicted" }), chance);
  }
  return element("div", parts, { className: form === asked ? "asked" : "" });
}

function inflectionTable(index, lexeme, asked) {
  const cells = cellsOf(index, lexeme);
  if (!cells.length) return [];
  const own = index.tables.classOfLexeme[lexeme];
  const title = own === null ? "of no class" : `of class ${own} (${number(index.tables.classes[own].size)} lexemes)`;
  const boxes = cells.map((cell) => cellBox(cell, asked));
  const table = element("div", boxes, { className: "cells", dir: direction(asked) });
  return [element("div", [element("h3", [`Inflection table, ${title}`]), table])];
}
