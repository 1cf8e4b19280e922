// The ship beside its variants.
const HOW = "Press Pin to keep the present design as a variant. Then change the ship, and the two stand side by side here."

export function render({model}) {
  const paper = element("div", {className: "paper"})
  const send = (action, value) => connection.usable("That") && connection.ask(() => model.send_msg({action, value}))

  function heading({name, sign, color, kept}) {
    const box = element("input", {type: "text", value: name, readOnly: !kept, ariaLabel: `Name of ${name}`})
    box.onchange = () => send("rename", [name, box.value])
    const button = (label, action, ariaLabel) => element("button", {ariaLabel, onclick: () => send(action, name)}, label)
    const mark = element("span", {}, sign)
    mark.style.color = color
    return element("th", {}, element("div", {}, mark, box),
      element("div", {}, button("Go back to it", "back", `Go back to ${name}`), button("✕", "remove", `Remove ${name}`)))
  }

  function line([title, ...cells]) {
    const cell = (text) => element("td", {className: text.length > 24 ? "long" : text === cells[0] ? "" : "differs"}, text)
    return element("tr", {}, element("td", {className: "words"}, title), ...cells.map(cell))
  }

  function show() {
    const {own, pins, inputs, rows} = JSON.parse(model.state_json)
    if (!rows) return
    const part = (title, lines) => lines.length
      ? [element("tr", {}, element("td", {className: "words part", colSpan: pins.length + 2}, title)), ...lines.map(line)]
      : []
    paper.replaceChildren(element("table", {},
      element("thead", {}, element("tr", {}, element("th"), element("th", {}, own), ...pins.map(heading))),
      element("tbody", {}, ...part("Inputs that differ", rows.slice(0, inputs)), ...part("Results", rows.slice(inputs)))))
    if (!pins.length) paper.prepend(element("p", {}, HOW))
  }

  model.on("state_json", show)
  show()
  return paper
}
