// Ways to give tables: examples, dropped or chosen files, and pasted cells.
import { alertOf, buttons, find, input, takesText } from "./dom.js";
import { change, state } from "./server.js";
import { goTo } from "./screens.js";
import { confirmed } from "./question.js";
import { showTable } from "./tables.js";

// The server's limit. A browser would show a longer upload as a broken connection.
const MOST_MEGABYTES = 256;

const chooser = input("#files");
const dialog = find("#paste", HTMLDialogElement);
const pasted = find("#paste textarea", HTMLTextAreaElement);

/** @param {File[]} files */
async function upload(files) {
  if (files.reduce((bytes, file) => bytes + file.size, 0) > MOST_MEGABYTES * 2 ** 20) {
    alertOf(`The page takes up to ${MOST_MEGABYTES} MB.`);
    return;
  }
  const edited = state.tables.find(table => table.isEdited && files.some(file => file.name === table.file));
  if (edited && !await confirmed(`Replace ${edited.file}, and lose the changes that you made to it here?`, "Replace")) {
    return;
  }
  const form = new FormData();
  files.forEach(file => form.append("files", file));
  if (files.length > 0 && await change("files", form)) {
    const added = state.tables.filter(table => files.some(file => file.name === table.file));
    show(
      added.find(table => table.choice.key === state.list?.key) ?? added.find(table => table.choice.use !== "nothing"));
  }
}

/** @param {Table | undefined} table */
function show(table) {
  goTo("tables");
  showTable(state.error?.table ?? table?.choice.key ?? null);
  find("#verdict").querySelector("button")?.focus();
}

/** @param {string} text */
function uploadCells(text) {
  let number = 1;
  while (state.tables.some(table => table.file === `Pasted ${number}`)) {
    number++;
  }
  return upload(text.trim() ? [new File([text], `Pasted ${number}`)] : []);
}

for (const example of buttons("[data-example]")) {
  example.onclick = async () => {
    await change("example", { name: example.dataset.example });
    show(undefined);
  };
}
for (const opener of buttons("[data-opens]")) {
  opener.onclick = () => (opener.dataset.opens === "files" ? chooser.click() : dialog.showModal());
}
chooser.onchange = async () => {
  await upload([...chooser.files ?? []]);
  chooser.value = "";
};
dialog.onclose = () => {
  uploadCells(dialog.returnValue === "add" ? pasted.value : "");
  pasted.value = dialog.returnValue = "";
};

document.addEventListener("paste", event => {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!takesText(event.target)) {
    // A spreadsheet also offers its cells as a picture, so text comes first.
    void (text.trim().includes("\n") ? uploadCells(text) : upload([...event.clipboardData?.files ?? []]));
  }
});
document.addEventListener("dragover", event => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", event => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  upload([...event.dataTransfer?.files ?? []]);
});
