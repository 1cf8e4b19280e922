const PIECE_BYTES = 500_000

const stateOf = (model) => JSON.parse(model.state_json)

// Save the files that the server sends.
function saveDownloads(model) {
  let pieces = []
  model.on("msg:custom", (message) => {
    if (!message.download) return
    connection.heard()
    pieces.push(Uint8Array.from(atob(message.data), (letter) => letter.charCodeAt(0)))
    if (message.last === false) return
    const href = URL.createObjectURL(new Blob(pieces))
    pieces = []
    element("a", {href, download: message.download}).click()
    setTimeout(() => URL.revokeObjectURL(href), 60_000)
  })
}

// A function that sends the server a file a piece at a time, and tells the share that has gone. Files take turns.
function uploader(model) {
  let received = () => {}, turn = Promise.resolve()
  model.on("msg:custom", (message) => message.received && received())

  const encode = (blob) => new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {onerror: reject, onload: () => resolve(reader.result)})
    reader.readAsDataURL(blob)
  }).then((url) => blob.size ? url.slice(url.lastIndexOf(",") + 1) : "")

  async function upload(file, tell) {
    const {name, size} = file, end = size > model.limit ? 0 : size
    let start = 0
    do {
      tell(start / (end || 1))
      const data = await encode(file.slice(start, Math.min(start + PIECE_BYTES, end)))
      await new Promise((resolve) => {
        received = resolve
        model.send_msg({action: "piece", value: {name, size, start, data}})
      })
    } while ((start += PIECE_BYTES) < end)
  }

  return (file, tell = () => {}) => turn = turn.catch(() => {}).then(() => upload(file, tell))
}

// A button that asks for a file and uploads it. Its `send` does the same with any other.
function fileButton(model, label) {
  const upload = uploader(model)
  const tell = (share) => { button.textContent = `${Math.round(100 * share)} %` }
  async function send(file) {
    try {
      if (connection.usable(label)) await connection.ask(() => upload(file, tell))
    } catch {
      alert(`${file.name} could not be read. Is it a folder, or has it been moved?`)
    } finally {
      button.textContent = label
      input.value = ""
    }
  }
  const input = element("input", {type: "file", hidden: true, onchange: () => input.files[0] && send(input.files[0])})
  const button = element("button", {onclick: () => connection.usable(label) && input.click()}, label)
  return {node: element("span", {}, button, input), send}
}
