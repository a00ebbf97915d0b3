// The search across the languages. It unpacks every language's forms, and the analyses only of those that it shows.
const MOST_ENTRIES = 3;
const MOST_SUGGESTIONS = 40;
const box = document.getElementById("search");
const results = document.getElementById("results");
const allLanguages = [...document.querySelectorAll("#overview tbody tr")].map((row) => row.dataset.language);
const formsOf = new Map();
let shownIndexes = new Map();
let latestSearch;

// Those that are open come first.
function languagesInOrder(first) {
  const open = [...document.querySelectorAll("section:not([hidden])")].map((section) => section.dataset.language);
  return [...new Set([...(first ? [first] : []), ...open, ...allLanguages])];
}

function find(language, forms, typed) {
  const spellings = [typed, spell(typed, forms.spelling)];
  const among = (lines) => spellings.find((word) => lines.includes(`\n${word}\n`));
  const seen = among(forms.seen);
  const word = seen ?? among(forms.predicted);
  return word === undefined ? [] : [{ language, forms, word, isSeen: seen !== undefined }];
}

function wordsBeginning(typed, { seen, spelling }) {
  const [start, words] = [`\n${spell(typed, spelling)}`, []];
  for (let at = seen.indexOf(start); at >= 0 && words.length < 10; at = seen.indexOf(start, at + 1)) {
    words.push(seen.slice(at + 1, seen.indexOf("\n", at + 1)));
  }
  return words;
}

function suggestions(typed, allForms) {
  const begun = new Set(allForms.flatMap((forms) => wordsBeginning(typed, forms)));
  const message = element("p", ["No lexicon has ", element("bdi", [typed]), "."]);
  return element("article", [message, ...wordButtons([...begun].slice(0, MOST_SUGGESTIONS))]);
}

async function entries(found) {
  const kept = shownIndexes;
  shownIndexes = new Map(found.map(({ language, forms }) => [language, kept.get(language) ?? readIndex(language, forms)]));
  const indexes = await Promise.all(shownIndexes.values());
  return found.map(({ word, isSeen }, place) => (isSeen ? describeSeen : describePredicted)(indexes[place], word));
}

function alsoIn(found, typed) {
  const buttons = found.flatMap(({ language }) => {
    const button = wordButton(typed, language);
    button.dataset.language = language;
    return [button, " "];
  });
  return found.length ? [element("p", [`Also in ${number(found.length)} more: `, ...buttons], { className: "also" })] : [];
}

// `first` is a language whose entry must be shown.
async function search(first) {
  const [typed, own] = [box.value.trim(), (latestSearch = Symbol())];
  const [languages, allForms, found] = [typed ? languagesInOrder(first) : [], [], []];
  for (const language of languages) {
    if (!formsOf.has(language)) {
      formsOf.set(language, unpacked(language, "forms"));
      results.replaceChildren(element("p", [`Searching ${allForms.length + 1} of ${languages.length} languages…`]));
    }
    allForms.push(await formsOf.get(language));
    if (own !== latestSearch) return;
    found.push(...find(language, allForms.at(-1), typed));
  }
  const shown = [...(await entries(found.slice(0, MOST_ENTRIES))), ...alsoIn(found.slice(MOST_ENTRIES), typed)];
  if (own === latestSearch) results.replaceChildren(...(found.length || !typed ? shown : [suggestions(typed, allForms)]));
}

box.addEventListener("input", () => search());
document.addEventListener("click", ({ target }) => {
  if (target.dataset.word === undefined) return;
  box.value = target.dataset.word;
  window.scrollTo(0, 0);
  search(target.closest("[data-language]")?.dataset.language);
});
