// The triangle-graph density as triangles are peeled away, with its peak marked.

const CURVE = { height: 136, top: 24, bottom: 20, left: 24, right: 6 };

function curvePanel({ curve, graph }) {
  const title = "Density during the peel";
  const { triangles, values, peak } = curve;
  if (!triangles.length) {
    const reason = "The graph has no triangle, so there is nothing to peel and no core.";
    return { element: panel("curve", title, null, html("p.empty", {}, reason)) };
  }
  const best = `f = ${values[peak].toFixed(2)}`;
  const core = `${counted(graph.coreSize, "word")} in ${counted(triangles[peak], "triangle")}`;
  const facts = values[peak]
    ? `The peak is the dense core: ${core}.`
    : `The density never rises above 0, so the core is every word in a triangle: ${core}.`;
  const picture = svg("svg", { height: CURVE.height, role: "img", "aria-label": `Peak: ${best}` });

  function draw() {
    const width = picture.getBoundingClientRect().width;
    const [left, right] = [CURVE.left, width - CURVE.right];
    const floor = CURVE.height - CURVE.bottom;
    const ceiling = Math.max(1, Math.ceil(values[peak]));
    const x = (i) => right - ((right - left) * triangles[i]) / triangles[0];
    const y = (value) => floor - ((floor - CURVE.top) * value) / ceiling;
    const label = (text, x, y, anchor, kind = "tick") =>
      svg(`text.${kind}`, { x, y, "text-anchor": anchor }, text);
    const line = `M${values.map((value, i) => `${x(i)} ${y(value)}`).join("L")}`;
    const last = x(values.length - 1);
    const [peakX, peakY] = [x(peak), y(values[peak])];
    picture.replaceChildren(
      ...[0, ceiling].flatMap((value) => [
        svg("path.grid", { d: `M${left} ${y(value)}H${right}` }),
        label(number(value), left - 7, y(value) + 4, "end"),
      ]),
      svg("path.area", { d: `${line}L${last} ${floor}H${left}Z` }),
      svg("path.line", { d: line }),
      svg("path.drop", { d: `M${peakX} ${peakY}V${floor}` }),
      svg("circle.peak", { cx: peakX, cy: peakY, r: 5 }),
      label(best, Math.max(left + 26, Math.min(width - 30, peakX)), peakY - 11, "middle", "best"),
      label(number(triangles[0]), left, floor + 16, "start"),
      label("triangles left", (left + right) / 2, floor + 16, "middle"),
      label("0", right, floor + 16, "end"),
    );
  }
  return { element: panel("curve", title, null, picture, html("p.caption", {}, facts)), draw };
}
