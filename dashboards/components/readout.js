// The key figures and the verdict. Text is set as text, and the server sets the size, so an update lays out nothing else.

const SIGNS = {good: "✓", warning: "!", bad: "✕", note: "i"}

const part = (tag, className, ...children) => element(tag, {className}, ...children)

export function render({model}) {
  const figures = part("div", "figures")
  const verdict = part("div", "verdict")
  verdict.role = "status"

  const readout = part("div", "summary", figures, verdict)

  function show() {
    const state = JSON.parse(model.state)
    readout.classList.toggle("large", state.large)
    readout.style.height = `${state.height}px`
    figures.replaceChildren(...state.figures.map((figure) => {
      const tile = part("div", "figure",
        part("div", "label", figure.label),
        part("div", "value", figure.value, part("span", "unit", figure.unit)),
        part("div", figure.changed ? "detail changed" : "detail", figure.detail))
      tile.dataset.name = figure.name
      tile.title = figure.meaning
      if (figure.explained) {
        Object.assign(tile, {role: "link", tabIndex: 0, title: `${figure.meaning}\nClick for the working.`.trim()})
        tile.onclick = () => connection.usable("The working") && connection.ask(() => model.send_msg({explain: figure.name}))
        tile.onkeydown = (event) => { if (event.key === "Enter") tile.click() }
      }
      return tile
    }))
    verdict.replaceChildren(...state.findings.map(([level, text]) =>
      part("div", `finding ${level}`, part("span", "sign", SIGNS[level]), part("span", "", text))))
  }

  keepChartsFitted(model)  // Every page has a readout.
  model.on("state", show)
  show()
  model.send_msg({shown: JSON.parse(model.state).revision})
  return readout
}
