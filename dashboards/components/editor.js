// Bring in a table: from a file, from the clipboard or cell by cell. The server reads all three in the same way.
const LONG_TEXT = 200_000

export function render({model}) {
  const upload = fileButton(model, "Upload")

  // What was typed or pasted is kept until it is on the ship, and entered again after a reload.
  function send(action, value = null) {
    const entered = action === "cells" || action === "paste"
    if (!entered && !connection.usable("That")) return show()
    if (connection.served && entered) connection.keep("draft", {action, value})
    if (connection.served && ["slot", "apply", "remove"].includes(action)) connection.keep("draft", null)
    connection.touched = Date.now()
    connection.ask(() => model.send_msg({action, value}))
  }
  const paste = (text) => text.length > LONG_TEXT ? upload.send(new File([text], "The pasted text")) : send("paste", text)

  const button = (label, action, more = {}) => element("button", {onclick: () => send(action), ...more}, label)
  const slot = element("select", {ariaLabel: "Kind of table", onchange: () => send("slot", slot.value)})
  const apply = button("Put it on the ship", "apply", {className: "main"}), remove = button("Remove from the ship", "remove")
  const pasted = element("textarea", {ariaLabel: "Paste cells", placeholder: "Paste cells here, with their headers"})
  const problem = element("div", {className: "problem", role: "alert"}), choices = element("div", {className: "line choices"})
  const report = element("ul", {className: "report"}), head = element("tr"), body = element("tbody")
  const cautions = element("ul", {className: "cautions", role: "status", ariaLabel: "Left out or reinterpreted"})
  let loaded = null

  pasted.addEventListener("input", (event) => {
    if (!event.inputType?.startsWith("insertFrom") && !/\n.*\S/.test(pasted.value)) return
    paste(pasted.value)
  })
  // A browser takes minutes to lay out megabytes in a box.
  pasted.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain")
    if (text.length <= LONG_TEXT) return
    event.preventDefault()
    paste(text)
  })

  const cellAt = (row, column) => body.children[row]?.children[column]?.firstChild
  const typed = () => send("cells", {
    columns: [...head.children].map((cell) => cell.firstChild.value),
    rows: [...body.children].map((row) => [...row.children].map((cell) => cell.firstChild.value)),
  })

  function addRow(values = []) {
    const row = body.children.length
    body.append(element("tr", {}, ...[...head.children].map((_, column) => element("td", {}, element("input", {
      type: "text", inputMode: "decimal", value: values[column] ?? "", readOnly: !stateOf(model).editable,
      ariaLabel: `Row ${row + 2}, column ${column + 1}`,
      onchange: typed,
      oninput() {
        if (row === body.children.length - 1) addRow()
        if (connection.lost) typed()
      },
      onkeydown: (event) => cellAt(row + {Enter: 1, ArrowDown: 1, ArrowUp: -1}[event.key], column)?.focus(),
      onpaste: (event) => pasteBlock(event, row, column),
    })))))
  }

  function pasteBlock(event, top, left) {
    const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "")
    if (!/[\t\r\n]/.test(text)) return
    event.preventDefault()
    const rows = text.split(/\r\n?|\n/).map((line) => line.split("\t"))
    const fits = rows.length <= 500 && rows.every((row) => left + row.length <= head.children.length)
    if (!fits || /[^\d\s.,eE+−-]/.test(rows[0].join(""))) return paste(text)
    while (body.children.length <= top + rows.length) addRow()
    rows.forEach((row, down) => row.forEach((value, across) => { cellAt(top + down, left + across).value = value }))
    typed()
  }

  function show() {
    const state = stateOf(model)
    fillSelect(slot, state.slots, state.slot)
    apply.disabled = !state.ready
    remove.disabled = !state.held
    problem.textContent = state.problem
    choices.replaceChildren(...state.choices.map((words) => element("button", {onclick: () => send("answer", words)}, words)))
    if (state.asks.length) {
      const answer = () => send("numbers", boxes.map((box) => box.value))
      const boxes = state.asks.map(([, label]) =>
        element("input", {type: "text", ariaLabel: label, placeholder: label, onkeydown: (event) => event.key === "Enter" && answer()}))
      choices.append(...boxes, element("button", {onclick: answer}, "Read again"))
    }
    cautions.replaceChildren(...state.cautions.map((line) => element("li", {}, line)))
    if (state.report.length && state.cautions.some((line) => /\brows? \d/.test(line))) {
      cautions.append(element("li", {}, "These are the file's rows. The grid below shows only what was read."))
    }
    report.replaceChildren(...state.report.map((line) => element("li", {}, line)))
    if (loaded === state.loaded) return  // What is being typed stays as it is.
    loaded = state.loaded
    if (!state.pasted) pasted.value = ""
    head.replaceChildren(...state.columns.map((name, column) => {
      const select = element("select", {ariaLabel: `Column ${column + 1}`, disabled: !state.editable, onchange: typed})
      fillSelect(select, state.headings, name)
      return element("th", {}, select)
    }))
    body.replaceChildren()
    state.rows.forEach((row) => addRow(row))
    if (state.editable) do addRow(); while (body.children.length < 6)
  }

  model.on("state_json", show)
  show()
  saveDownloads(model)
  upload.node.addEventListener("change", () => connection.served && connection.keep("draft", null))
  connection.ready.then(() => {
    const {action, value} = connection.kept("draft") ?? {}
    if (action === "paste") send(action, pasted.value = value)
    else if (action) send(action, {...value, from_before: true})
  })
  return element("div", {className: "editor"},
    element("div", {className: "line"}, slot, upload.node, button("Template", "template")),
    pasted, problem, choices, cautions, report,
    element("div", {className: "cells"}, element("table", {}, element("thead", {}, head), body)),
    element("div", {className: "line"}, apply, remove))
}
