// Words reach the page only as text nodes, never as markup.
const box = document.getElementById("search");
const results = document.getElementById("results");
let indexes;

async function readIndex(section) {
  const text = atob(section.querySelector("script").textContent);
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return { language: section.dataset.language, ...(await new Response(stream).json()) };
}

function loadIndexes() {
  return (indexes ??= Promise.all([...document.querySelectorAll("section")].map(readIndex)));
}

// The steps of `OneScript.respell`.
function inOneScript(token, [inContext, toCyrillic, toLatin]) {
  const count = (text, script) => text.match(script)?.length ?? 0;
  const [latin, cyrillic] = [/[\p{Script=Latin}1]/gu, /\p{Script=Cyrillic}/gu];
  const isMixed = (text) => count(text, latin) && count(text, cyrillic);
  if (!isMixed(token)) return token;
  for (const [pattern, stored] of inContext) token = token.replace(new RegExp(pattern, "gu"), stored);
  return token.replace(/[\p{L}\p{M}]+/gu, (letters) => {
    if (!isMixed(letters)) return letters;
    const tables = count(letters, cyrillic) >= count(letters, latin) ? [toCyrillic, toLatin] : [toLatin, toCyrillic];
    const spellings = tables.map((table) => [...letters].map((letter) => table[letter] ?? letter).join(""));
    return spellings.find((spelling) => !isMixed(spelling)) ?? letters;
  });
}

// The steps of `Lookup.normalize`. Capitals are tried as typed first, so they are always lowered here.
function spell(typed, { spelling }) {
  let word = typed.normalize("NFC");
  if (spelling.phones) return `${word.split(/\s+/).join(" ")} `;
  if (spelling.lookAlikes) word = inOneScript(word, spelling.lookAlikes);
  const plain = (found) => found.normalize("NFKC").replaceAll(" ", "");
  for (const [pattern, stored] of spelling.respellings) word = word.replace(new RegExp(pattern, "gu"), stored ?? plain);
  if (spelling.dotlessI) word = word.replaceAll("I", "ı");
  if (spelling.hyphenBeforeCapitals) word = word.replace(/^[nt](?=[AEIOUÁÉÍÓÚ])/u, "$&-");
  word = word.replaceAll("İ", "i").toLowerCase();
  if (spelling.caseFolded) word = word.replaceAll("ß", "ss").replaceAll("ς", "σ");
  word = word.normalize("NFC");
  return Object.hasOwn(spelling.accented, word) ? spelling.accented[word] : word;
}

function element(tag, children, properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function wordButton(word, label = word, properties = {}) {
  const button = element("button", [label], properties);
  button.dataset.word = word;
  return button;
}

const wordButtons = (words) => words.flatMap((word) => [wordButton(word), " "]);
const number = (value) => value.toLocaleString("en");
// A vowel sign at the start would be drawn on what stands before it, so it gets a dotted circle.
const seated = (text) => text.replace(/^\p{M}/u, "◌$&");
const chip = (ending) => element("bdi", [ending ? `-${seated(ending)}` : "ε"], { className: "suffix" });

function rowsWith(column, value) {
  const rows = [];
  for (let row = column.indexOf(value); row >= 0; row = column.indexOf(value, row + 1)) rows.push(row);
  return rows;
}

// Cells run as their word does. `dir="auto"` would go by the first label, which may be English.
function direction(word) {
  const rightToLeft = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
  return rightToLeft.test(word) ? "rtl" : "ltr";
}

function facts(named) {
  const rows = Object.entries(named).flatMap(([name, value]) => [
    element("dt", [name]),
    element("dd", value, { dir: "auto", className: name }),
  ]);
  return element("dl", rows);
}

function morphBoxes(words, row) {
  const letters = [...words.word[row]];
  const kinds = words.kinds[row]?.split(" ") ?? [];
  const boxes = words.morphs[row].map((length, place) => {
    const morph = element("bdi", [seated(letters.splice(0, length).join(""))]);
    const kind = kinds[place] ?? "";
    return element("div", [morph, element("small", [kind])], { className: kind === "root" ? kind : "" });
  });
  return element("div", boxes, { className: "morphs", dir: direction(words.word[row]) });
}

// In Hangul an ending may join the root's last syllable.
function predictedForm({ lexemes, predicted }, row) {
  return (lexemes.root[predicted.lexeme[row]] + predicted.ending[row]).normalize("NFC");
}

// A cell for each ending of the lexeme's class, in the class's order, and then its other forms.
function cellsOf(index, lexeme) {
  const { words, predicted } = index;
  const cells = [
    ...rowsWith(words.lexeme, lexeme)
      .filter((row) => words.inTable[row])
      .map((row) => ({ ending: words.ending[row], form: words.word[row], count: words.count[row] })),
    ...rowsWith(predicted.lexeme, lexeme).map((row) => ({
      ending: predicted.ending[row],
      form: predictedForm(index, row),
      percent: predicted.percent[row],
    })),
  ];
  const endings = index.classes[index.lexemes.inflection_class[lexeme]]?.endings ?? [];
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
  const own = index.lexemes.inflection_class[lexeme];
  const title = own === null ? "of no class" : `of class ${own} (${number(index.classes[own].size)} lexemes)`;
  const boxes = cells.map((cell) => cellBox(cell, asked));
  const table = element("div", boxes, { className: "cells", dir: direction(asked) });
  return [element("div", [element("h3", [`Inflection table, ${title}`]), table])];
}

function lookalike([, other, similarity]) {
  const note = similarity === null ? "" : ` similarity ${similarity.toFixed(2)} `;
  return [wordButton(other), element("small", [note], { dir: "ltr" }), " "];
}

function lexemeFacts({ words, lexemes, links, lookalikes }, lexeme, word) {
  const forms = rowsWith(words.lexeme, lexeme).map((row) => words.word[row]);
  const apart = lookalikes.filter(([form]) => forms.includes(form));
  const link = links.find(([form]) => form === word);
  return facts({
    lexeme: [lexemes.lexeme[lexeme]],
    ...(lexemes.root[lexeme] && { root: [lexemes.root[lexeme]] }),
    forms: wordButtons(forms),
    ...(link && { why: ["tied to ", element("bdi", [link[1]]), `: ${link[2]}`] }),
    ...(apart.length && { apart: apart.flatMap(lookalike) }),
  });
}

function papersFacts({ words, paradigms }, row) {
  const letters = [...words.word[row]];
  const stem = letters.splice(0, words.cut[row]).join("");
  return facts({
    stem: [stem, element("mark", [letters.join("")])],
    paradigm: paradigms[words.paradigm[row]].flatMap((suffix) => [chip(suffix), " "]),
    base: [words.base[row] || words.word[row]],
  });
}

function article(word, note, first, ...others) {
  const heading = element("h2", [element("bdi", [word]), " ", element("small", [note])]);
  return element("article", [element("div", [element("div", [heading, ...first]), ...others], { className: "analysis" })]);
}

function describeSeen(index, row) {
  const { words } = index;
  const [word, lexeme] = [words.word[row], words.lexeme[row]];
  return article(
    word,
    `${index.language}, count ${number(words.count[row])}`,
    [morphBoxes(words, row), lexemeFacts(index, lexeme, word)],
    ...inflectionTable(index, lexeme, word),
    element("div", [element("h3", ["As in the papers"]), papersFacts(index, row)]),
  );
}

function describePredicted(index, row) {
  const [word, lexeme] = [predictedForm(index, row), index.predicted.lexeme[row]];
  const note = `${index.language}, not seen; predicted, ${index.predicted.percent[row]}%`;
  return article(`*${word}`, note, [lexemeFacts(index, lexeme, word)], ...inflectionTable(index, lexeme, word));
}

function describe(index, typed) {
  const spellings = [typed, spell(typed, index)];
  const seen = spellings.map((word) => index.words.word.indexOf(word)).find((row) => row >= 0);
  if (seen !== undefined) return [describeSeen(index, seen)];
  index.predicted.form ??= index.predicted.lexeme.map((_, row) => predictedForm(index, row));
  const predicted = spellings.map((word) => index.predicted.form.indexOf(word)).find((row) => row >= 0);
  return predicted === undefined ? [] : [describePredicted(index, predicted)];
}

function suggest(typed, languages) {
  const begun = languages.flatMap((index) => {
    const start = spell(typed, index);
    return index.words.word.filter((word) => word.startsWith(start)).slice(0, 10);
  });
  const message = element("p", ["No lexicon has ", element("bdi", [typed]), "."]);
  return element("article", [message, ...wordButtons([...new Set(begun)].slice(0, 40))]);
}

async function search() {
  const languages = await loadIndexes();
  const typed = box.value.trim();
  const found = typed ? languages.flatMap((index) => describe(index, typed)) : [];
  results.replaceChildren(...(found.length || !typed ? found : [suggest(typed, languages)]));
}

box.addEventListener("focus", loadIndexes);
box.addEventListener("input", search);
document.addEventListener("click", (event) => {
  if (event.target.dataset.word === undefined) return;
  box.value = event.target.dataset.word;
  window.scrollTo(0, 0);
  search();
});
