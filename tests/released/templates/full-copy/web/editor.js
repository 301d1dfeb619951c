// The text box. It is transparent, over a copy of its lines that carries the numbers, colours and marks.
import { byId, element, worded } from "./common.js";

const box = byId("text");
const lines = byId("lines");
const COMMENT_OR_KEY = /((?<=^|\s)#.*|(?<=^\s*(?:- )?|[{,] *)[^\s#{[,:-][^#{[,:]{0,80}(?=:(?:\s|$)))/;
let settled = "";

export const text = () => box.value;
export const caretLine = () => box.value.slice(0, box.selectionStart).split("\n").length;

/** Whether there is typing that is kept nowhere else. */
export const hasTyping = () => box.value !== settled;

/** Records that this text is kept elsewhere: in the file, in a download or among the examples. */
export function settle(kept) {
  settled = kept;
}

export const onChange = (listener) => box.addEventListener("input", listener);

export function onCaretMove(listener) {
  for (const event of ["keyup", "pointerup"]) box.addEventListener(event, listener);
}

export function replaceText(replacement) {
  const caret = box.selectionStart;
  box.value = replacement;
  box.setSelectionRange(caret, caret);
  box.readOnly = false;
  settle(box.value);
  box.dispatchEvent(new Event("input"));
}

export function moveCaret(line, column = 1) {
  const all = box.value.split("\n");
  const index = Math.min(line, all.length) - 1;
  const before = [...all.slice(0, index), [...all[index]].slice(0, column - 1).join("")].join("\n");
  box.setSelectionRange(before.length, before.length);
  lines.children[index].scrollIntoView({ block: "center" });
}

/** Resolves to true once the text may be replaced, asking first if that would lose any typing. */
export function mayReplace() {
  if (!hasTyping()) return Promise.resolve(true);
  const dialog = byId("discard");
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "replace")));
}

/** Marks the line of each error and warning, and lists them under the text. */
export function showNotes(notes) {
  for (const line of lines.querySelectorAll(".error, .warning")) line.removeAttribute("class");
  for (const note of notes.filter((note) => note.line)) {
    (lines.children[note.line - 1] ?? lines.lastChild).classList.add(note.kind);
  }
  box.ariaInvalid = notes.some((note) => note.kind === "error");
  byId("notes").replaceChildren(...notes.map(listed));
}

function listed({ kind, where, line, column, message }) {
  const label = [kind === "error" ? "Error" : "Warning", where].filter(Boolean).join(", ");
  const onclick = () => {
    box.focus({ preventScroll: true });
    moveCaret(line, column);
  };
  const head = line ? element("button", { type: "button", onclick }, label) : element("b", {}, label);
  return element("li", { className: kind }, head, " ", ...worded(message));
}

function coloured(line) {
  const pieces = line.split(COMMENT_OR_KEY).map((piece, index) => {
    return index % 2 ? element("span", { className: piece.startsWith("#") ? "comment" : "key" }, piece) : piece;
  });
  return element("div", {}, ...pieces);
}

// Only the lines that differ are made again, so that a mark stays with its line while others are typed above it.
function copyLines() {
  const wanted = box.value.split("\n");
  const shown = [...lines.children];
  let same = 0;
  while (same < shown.length && shown[same].textContent === wanted[same]) same++;
  while (shown.length > same && wanted.length > same && shown.at(-1).textContent === wanted.at(-1)) {
    shown.pop();
    wanted.pop();
  }
  const after = lines.children[shown.length] ?? null;
  for (const line of shown.slice(same)) line.remove();
  for (const line of wanted.slice(same)) lines.insertBefore(coloured(line), after);
  box.scrollTop = 0;
}

function revealCaret() {
  if (document.activeElement === box) lines.children[caretLine() - 1].scrollIntoView({ block: "nearest" });
}

function keepIndent(event) {
  if (event.key !== "Enter" || event.isComposing || event.ctrlKey || event.metaKey) return;
  const indent = box.value.slice(0, box.selectionStart).split("\n").at(-1).match(/^ */)[0];
  // Unlike setting the value, this can be undone.
  if (indent && document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault();
}

onChange(copyLines);
onChange((event) => event.isTrusted && revealCaret());
// The notes take their room from the text, and must not cover the line being typed.
new ResizeObserver(revealCaret).observe(byId("editor"));
copyLines();
box.addEventListener("keydown", keepIndent);
for (const button of byId("discard").querySelectorAll("button")) {
  button.addEventListener("click", () => byId("discard").close(button.value));
}
addEventListener("beforeunload", (event) => hasTyping() && event.preventDefault());
