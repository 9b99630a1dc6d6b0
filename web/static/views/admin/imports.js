// Importing a file, and how that went.
import { mutate } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { count, number, outOf100, when } from "../../lib/format.js";
import { meter } from "../../parts/charts.js";
import { form, input, select, textarea } from "../../parts/forms.js";
import { card, columns, meta, more, note, rows } from "../../parts/layout.js";
import { polled } from "./polling.js";

const IMPORTS = "{ imports(first: 5) { id kind name at state progress imported known leftOut remark error badRows { line problem } } }";
const KINDS = { ARTICLES: "Articles", FACT_CHECKS: "Fact-checks", SOURCES: "Ratings of sources", REFERENCES: "References" };
const MOST_BYTES = 20 * 1024 * 1024;

const inBase64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(file.size ? reader.result.slice(reader.result.indexOf("base64,") + 7) : "");
    reader.onerror = () => reject(new Error("The file cannot be read. Choose it again."));
    reader.readAsDataURL(file);
  });

function outcome({ state, progress, imported, known, leftOut, remark, error }) {
  if (state === "WAITING") return note("Waiting for its turn.");
  if (state === "REFUSED") return h("p", { class: "problem" }, error);
  const totals = `${number(imported)} imported, ${number(known)} already stored, ${number(leftOut)} left out.`;
  return state === "DONE" ? h("p", {}, "Done: ", totals, " ", remark) : [meter(progress, `${outOf100(progress)}% read`), note(totals)];
}

const row = (each) => [
  h("p", { class: "title", dir: "auto" }, each.name),
  meta(KINDS[each.kind], when(each.at)),
  outcome(each),
  each.badRows.length > 0 && more(`${count(each.leftOut, "bad row")}`,
    rows(each.badRows, ({ line, problem }) => note(`Line ${number(line)}: ${problem}`)),
    each.leftOut > each.badRows.length && note(`These are the first ${number(each.badRows.length)}.`)),
];

const flags = () => more("If the file is refused",
  note("The message names the flag that helps. Each field here stands for one."),
  textarea("--column, one FIELD=HEADER on each line", "columns"),
  input("--encoding", "encoding"),
  input("--sheet", "sheet"),
  select("--label", "label", { "": "From the file", FAKE: "All are fake", REAL: "All are real" }),
  input("--fake-value", "fakeValue"),
  select("--date-order", "dateOrder", { "": "From the file", dmy: "Day first", mdy: "Month first" }),
  input("--rating", "rating", { type: "number", min: 0, max: 1, step: 0.01 }));

async function send({ file, kind, columns: named, rating, ...values }) {
  if (file.size > MOST_BYTES) throw new Error("The file is over 20 MB. Compress it with gzip, or split it.");
  const plain = ["encoding", "sheet", "label", "fakeValue", "dateOrder"].map((name) => [name, values[name] || null]);
  const given = {
    ...Object.fromEntries(plain),
    kind,
    name: file.name,
    content: await inBase64(file),
    columns: named.split("\n").map((line) => line.trim()).filter(Boolean),
    rating: rating ? Number(rating) : null,
  };
  await mutate("importFile", { input: ["ImportFileInput!", given] });
}

export function imports(signal) {
  const { element, refresh } = polled(IMPORTS, (found) => rows(found.imports, row, "No file has been imported here."), signal);
  const fields = [
    input("File", "file", { type: "file", required: true }),
    select("It holds", "kind", KINDS),
    note("CSV, a workbook or JSON, up to 20 MB. Importing a file twice adds nothing twice."),
    flags(),
  ];
  const sending = form(fields, "Import", async (values) => {
    await send(values);
    refresh();
  }, { working: "Sending the file…", keep: true });
  return columns(card("Import a file", sending), card("Latest imports", element));
}
