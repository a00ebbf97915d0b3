// The table of all languages: sorting, filtering, and opening a language.
const main = document.querySelector("main");
const tableBody = document.querySelector("#overview tbody");
const [filter, cautions, shown] = ["filter", "cautions", "shown"].map((id) => document.getElementById(id));

// Figures start with the largest, and names with A. A second click turns the order round.
function sortBy(heading) {
  const isText = heading.cellIndex === 0;
  const before = heading.getAttribute("aria-sort");
  const ascending = before ? before === "descending" : isText;
  const compare = (one, other) =>
    isText ? one.textContent.localeCompare(other.textContent, "en") : one.dataset.key - other.dataset.key;
  const cell = (row) => row.cells[heading.cellIndex];
  tableBody.append(...[...tableBody.rows].sort((one, other) => (ascending ? 1 : -1) * compare(cell(one), cell(other))));
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
}

function applyFilters() {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const terms = plain(filter.value).split(/\s+/);
  const rows = [...tableBody.rows];
  for (const row of rows) {
    const [name, own] = [".language", ".cautions"].map((cell) => plain(row.querySelector(cell).textContent));
    const suits = !cautions.value || cautions.value === (own ? "any" : "none");
    row.hidden = !suits || !terms.every((term) => name.includes(term) || own.includes(term));
  }
  const count = rows.filter((row) => !row.hidden).length;
  shown.textContent = `${count < rows.length ? `${number(count)} of ` : ""}${number(rows.length)} languages`;
}

async function openLanguage(language) {
  const section = () => main.querySelector(`section[data-language="${CSS.escape(language)}"]`);
  // This markup was rendered, and its words escaped, when the report was written.
  const markup = section() ? "" : await unpacked(language, "section");
  if (!section()) main.insertAdjacentHTML("afterbegin", markup);
  section().hidden = false;
  section().scrollIntoView();
}

function openFromAddress() {
  const language = allLanguages.find((code) => `#${encodeURIComponent(code)}` === location.hash);
  if (language) openLanguage(language);
}

for (const heading of document.querySelectorAll("#overview th")) heading.addEventListener("click", () => sortBy(heading));
for (const control of [filter, cautions]) control.addEventListener("input", applyFilters);
// A link to the address that the page has already changes nothing, so it is followed here.
tableBody.addEventListener("click", ({ target }) => target.hash === location.hash && openFromAddress());
main.addEventListener("click", ({ target }) => target.matches(".close") && (target.closest("section").hidden = true));
window.addEventListener("hashchange", openFromAddress);
openFromAddress();
