// Has a chart fill the page, or puts it back. As a popover it lies over all else, and Escape closes it.
const FILLING = {position: "fixed", inset: "0", width: "100vw", height: "100vh", padding: "0", border: "0", background: "white"}

export default function (_, tool, __, {index}) {
  const view = [...index.all_views()].find(({model}) => model.renderers && model.toolbar?.tools.includes(tool))
  const {el} = view
  if (el.popover) return el.hidePopover()
  for (const [name, value] of Object.entries(FILLING)) el.style.setProperty(name, value, "important")
  el.popover = "auto"
  el.ontoggle = ({newState}) => {
    if (newState === "closed") {
      el.popover = null
      for (const name of Object.keys(FILLING)) el.style.removeProperty(name)
    }
    view.invalidate_layout()
  }
  el.showPopover()
}
