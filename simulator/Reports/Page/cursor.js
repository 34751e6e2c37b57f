// The charts of a group share one time cursor. The pointer moves it, and so does the slider, for keyboards and touch.
for (const group of document.querySelectorAll(".timed")) {
  const readings = [...group.querySelector("template").content.children].map(item => item.textContent);
  const slider = group.querySelector("input");
  const output = group.querySelector("output");
  const last = readings.length - 1;

  const cursors = [...group.querySelectorAll("svg")].map(svg => {
    const [left, top, width, height] = svg.dataset.plot.split(" ").map(Number);
    const line = svg.appendChild(document.createElementNS(svg.namespaceURI, "line"));
    line.setAttribute("class", "cursor");
    line.setAttribute("y1", top);
    line.setAttribute("y2", top + height);
    svg.addEventListener("pointermove", event => {
      const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
      slider.value = Math.round(last * (point.x - left) / width);
      show();
    });
    return { line, left, width };
  });

  function show() {
    for (const { line, left, width } of cursors) {
      const x = left + width * slider.value / last;
      line.setAttribute("x1", x);
      line.setAttribute("x2", x);
    }
    output.textContent = readings[slider.value];
  }

  slider.addEventListener("input", show);
  show();
}
