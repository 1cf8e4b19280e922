// The browser's own menu, which works by keyboard and shows any text as it is.

export function render({model}) {
  const select = document.createElement("select")
  select.setAttribute("aria-label", model.label)
  select.title = model.label
  const show = () => fillSelect(select, Object.entries(model.options), model.value)
  select.addEventListener("change", () => { model.value = select.value })
  model.on(["options", "value"], show)
  show()
  return select
}
