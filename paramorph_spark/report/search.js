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

function spell(typed, index) {
  let word = typed.normalize("NFC").replaceAll("’", "'").replaceAll("\u00ad", "");
  if (index.dotlessI) word = word.replaceAll("I", "ı");
  word = word.replaceAll("İ", "i").toLowerCase();
  if (index.folded) word = word.replaceAll("ß", "ss").replaceAll("ς", "σ");
  return word.normalize("NFC");
}

function element(tag, children, properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function wordButtons(words) {
  return words.flatMap((word) => {
    const button = element("button", [word]);
    button.dataset.word = word;
    return [button, " "];
  });
}

function describe(index, row) {
  const word = index.word[row];
  const letters = [...word];
  const [stem, suffix] = [letters.slice(0, index.cut[row]).join(""), letters.slice(index.cut[row]).join("")];
  const lexeme = index.lexeme[row] || word;
  const link = index.links.find(([form]) => form === word);
  const seated = (text) => text.replace(/^\p{M}/u, "◌$&");
  const chip = (text) => [element("bdi", [text ? `-${seated(text)}` : "ε"], { className: "suffix" }), " "];
  const facts = {
    morphs: [(index.morphs[row] || word).replaceAll(" ", " + ")],
    base: [index.base[row] || word],
    lexeme: [lexeme],
    paradigm: index.paradigms[index.paradigm[row]].flatMap(chip),
    forms: wordButtons(index.word.filter((form, other) => (index.lexeme[other] || form) === lexeme)),
    ...(link && { why: ["tied to ", element("bdi", [link[1]]), `: ${link[2]}`] }),
  };
  const note = element("small", [`${index.language}, count ${index.count[row].toLocaleString("en")}`]);
  const rows = Object.entries(facts).flatMap(([name, value]) => [
    element("dt", [name]),
    element("dd", value, { dir: "auto", className: name }),
  ]);
  const heading = element("h2", [element("bdi", [stem, element("mark", [suffix])]), " ", note]);
  return element("article", [heading, element("dl", rows)]);
}

function suggest(typed, languages) {
  const begun = languages.flatMap((index) => {
    const start = spell(typed, index);
    return index.word.filter((word) => word.startsWith(start)).slice(0, 10);
  });
  const message = element("p", ["No lexicon has ", element("bdi", [typed]), "."]);
  return element("article", [message, ...wordButtons([...new Set(begun)].slice(0, 40))]);
}

async function search() {
  const languages = await loadIndexes();
  const typed = box.value.trim();
  const found = languages.flatMap((index) => {
    const exact = index.word.indexOf(typed);
    const row = exact < 0 ? index.word.indexOf(spell(typed, index)) : exact;
    return row < 0 ? [] : [describe(index, row)];
  });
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
