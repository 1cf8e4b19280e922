// The key figures and the verdict. Text is set as text, and the server sets the size, so an update lays out nothing else.

const SIGNS = {good: "✓", warning: "!", bad: "✕", note: "i"}

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), {className})
  made.append(...children)
  return made
}

export function render({model}) {
  const figures = element("div", "figures")
  const verdict = element("div", "verdict")
  verdict.role = "status"

  const readout = element("div", "summary", figures, verdict)

  function show() {
    readout.style.height = `${model.height}px`
    figures.replaceChildren(...model.figures.map((figure) => {
      const tile = element("div", "figure",
        element("div", "label", figure.label),
        element("div", "value", figure.value, element("span", "unit", figure.unit)),
        element("div", figure.changed ? "detail changed" : "detail", figure.detail))
      tile.dataset.name = figure.name
      if (figure.explained) {
        Object.assign(tile, {role: "link", tabIndex: 0, title: "Show the working"})
        tile.onclick = () => model.send_msg({explain: figure.name})
        tile.onkeydown = (event) => event.key === "Enter" && tile.click()
      }
      return tile
    }))
    verdict.replaceChildren(...model.findings.map(([level, text]) =>
      element("div", `finding ${level}`, element("span", "sign", SIGNS[level]), element("span", "", text))))
  }

  model.on(["figures", "findings"], show)
  show()
  model.send_msg({shown: model.revision})
  return readout
}
