// The class's answers, and their marks. A cell of a table is a text, or [text, class, detail].
function table({title, head, rows}) {
  const cell = (content) => {
    const [text, className = "", detail = ""] = [content].flat()
    return element("td", {className}, text, ...detail ? [element("small", {}, detail)] : [])
  }
  return [element("h3", {}, title), element("div", {className: "scrolls"}, element("table", {ariaLabel: title},
    element("thead", {}, element("tr", {}, ...head.map((text) => element("th", {}, text)))),
    element("tbody", {}, ...rows.map((row) => element("tr", {}, ...row.map(cell))))))]
}

export function render({model}) {
  const {send, button} = actions(model)
  const answers = pasteBox("Answers", "Paste the answers here: a name on each line, and a column for each problem", (text) => send("answers", text))
  const sheets = element("p"), cautions = element("ul", {className: "cautions", role: "status"}), remarks = element("ul", {className: "aside"})
  const anyway = button("Mark them anyway", "anyway"), save = button("Save the marks", "save", {className: "main"})
  const results = element("div")
  const upload = fileButton(model, "Upload the answers or the zip")

  function show() {
    const state = stateOf(model)
    if (!state.tables) return
    answers.show(state.answers)
    sheets.textContent = state.sheets
    anyway.hidden = !state.doubtful
    save.disabled = !state.tables.length
    cautions.replaceChildren(...items(state.warnings))
    remarks.replaceChildren(...items(state.remarks))
    results.replaceChildren(...state.tables.flatMap(table))
  }
  model.on("state_json", show)
  show()
  return element("div", {className: "desk"},
    sheets, answers.node, element("div", {className: "line"}, upload.node, save, anyway), cautions, remarks, results)
}
