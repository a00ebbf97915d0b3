// Words reach the page only as text nodes, never as markup.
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

// Cells run as their word does. `dir="auto"` would go by the first label, which may be English.
function direction(word) {
  const rightToLeft = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
  return rightToLeft.test(word) ? "rtl" : "ltr";
}
