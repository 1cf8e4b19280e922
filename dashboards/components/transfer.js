const PIECE_BYTES = 2_000_000

const stateOf = (model) => JSON.parse(model.state_json)

// Save what the server sends, and return a button that sends it a file a piece at a time.
function exchangeFiles(model, label) {
  let received = () => {}
  model.on("msg:custom", (message) => {
    if (message.received) received()
    if (!message.download) return
    const bytes = Uint8Array.from(atob(message.data), (letter) => letter.charCodeAt(0))
    const href = URL.createObjectURL(new Blob([bytes]))
    element("a", {href, download: message.download}).click()
    setTimeout(() => URL.revokeObjectURL(href), 60_000)
  })

  const encode = (blob) => new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {onerror: reject, onload: () => resolve(reader.result)})
    reader.readAsDataURL(blob)
  }).then((url) => blob.size ? url.slice(url.lastIndexOf(",") + 1) : "")

  async function upload(file) {
    const {name, size} = file, end = size > model.limit ? 0 : size
    let start = 0
    try {
      do {
        const last = start + PIECE_BYTES >= end
        button.textContent = last ? "Reading…" : `${Math.round(100 * start / end)} %`
        const data = await encode(file.slice(start, Math.min(start + PIECE_BYTES, end)))
        await new Promise((resolve) => {
          received = resolve
          model.send_msg({action: "piece", value: {name, size, start, data}})
        })
      } while ((start += PIECE_BYTES) < end)
    } finally {
      button.textContent = label
      input.value = ""
    }
  }

  const input = element("input", {type: "file", hidden: true, onchange: () => input.files[0] && upload(input.files[0])})
  const button = element("button", {onclick: () => input.click()}, label)
  return element("span", {}, button, input)
}
