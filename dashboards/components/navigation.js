// The pages: some as tabs of their own, and the rest in menus.
export function render({model}) {
  const bar = element("nav", {role: "tablist"})
  const marks = []

  function open(title) {
    // A message, since Panel would merge two quick changes of a value and so skip a page.
    if (connection.usable("Another page")) connection.ask(() => model.send_msg({title}))
  }

  function tab(page) {
    const button = element("button", {role: "tab", title: page.about, onclick: () => open(page.title)}, page.title)
    marks.push(() => button.setAttribute("aria-selected", page.title === model.value))
    return [button]
  }

  function menu(name, pages) {
    const {button, list, fill} = dropDown({role: "tab", ariaLabel: name})
    fill(pages.map((page) => [page.title, page.about, () => open(page.title)]))
    marks.push(() => {
      const shown = pages.some((page) => page.title === model.value)
      button.setAttribute("aria-selected", shown)
      button.textContent = `${shown ? `${name}: ${model.value}` : name} ▾`
    })
    return [button, list]
  }

  for (const name of new Set(model.pages.map((page) => page.menu || page.title))) {
    const pages = model.pages.filter((page) => (page.menu || page.title) === name)
    bar.append(...(pages[0].menu ? menu(name, pages) : tab(pages[0])))
  }
  const tabs = [...bar.querySelectorAll("[role=tab]")]
  bar.onkeydown = (event) => {
    const step = {ArrowRight: 1, ArrowLeft: -1}[event.key], at = tabs.indexOf(event.target)
    if (event.key === "Escape" && at >= 0) dispatchEvent(new Event(TO_INPUTS))
    if (step && at >= 0) tabs.at((at + step) % tabs.length).focus()
  }
  if (model.pages.some((page) => page.menu)) addEventListener(TO_PAGES, () => tabs[0].focus())
  const show = () => marks.forEach((mark) => mark())
  model.on("value", show)
  show()
  return bar
}
