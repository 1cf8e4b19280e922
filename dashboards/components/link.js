// What the button Link shows: the link, and for whom it works.

const isLocal = (address) => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(address).hostname)

function whoCanOpen(address, classroom) {
  if (!isLocal(address)) return classroom ? "It opens for anyone in the class who has the join code." : "It opens for anyone who can reach this server."
  const cure = classroom ? "The page Get the class in says what a class needs."
    : "For a class, start Propulsion with “propulsion serve --classroom”."
  return `This link works on this machine only. To share the ship, send the file from Save, or a report from Export. ${cure}`
}

// A student's own address has proved itself. The lecturer's may be one that only this machine knows.
function addressToShare({query, classroom}) {
  const own = location.origin + location.pathname
  const forClass = classroom?.address && (isLocal(own) || (classroom.lecturer && !isLocal(classroom.address)))
  return (forClass ? classroom.address : own) + query.replace("?page=Desk&", "?")  // It opens on the Desk anyway.
}

function linkNote() {
  const heading = element("b"), reach = element("p")
  const box = element("input", {readOnly: true, ariaLabel: "The link", onfocus: () => box.select()})
  const node = element("div", {popover: "auto", role: "status", className: "link-note"}, heading, box, reach)

  // A page from another machine has no `navigator.clipboard`, but may copy what is selected.
  async function copy() {
    try {
      await navigator.clipboard.writeText(box.value)
      return true
    } catch { return document.execCommand("copy") }
  }

  async function show(state, button) {
    box.value = addressToShare(state)
    reach.textContent = whoCanOpen(box.value, state.classroom)
    heading.textContent = "Copy this link"
    node.togglePopover(true)
    const {left, bottom} = button.getBoundingClientRect()
    Object.assign(node.style, {left: `${Math.max(0, Math.min(left, innerWidth - node.offsetWidth))}px`, top: `${bottom + 4}px`})
    box.focus()
    box.select()
    box.scrollLeft = 0
    if (await copy()) heading.textContent = "Copied"
  }
  return {node, show}
}
