// Part of fb2c. Shows what a name in a listing is, while the pointer or the keyboard's focus is on its link.
// The page holds each text in a hidden <div class="ttc">, and Doxygen's stylesheet gives #powerTip its look.
// All stands in one block, since this text is added to the end of another script.
{
  const LINK = "a.code, a.codeRef";
  /** Pixels between the tooltip and its link, and between the tooltip and the window's edge. */
  const GAP = 6;

  const tooltip = document.createElement("div");
  tooltip.id = "powerTip";
  tooltip.setAttribute("role", "tooltip");
  // A click goes through to whatever lies below.
  Object.assign(tooltip.style, { position: "fixed", pointerEvents: "none", boxSizing: "border-box" });

  /** The link that the tooltip describes now. */
  let described;

  /** The link to `../d1/vec_8bi.html#a1f` has its text in the element `avec_8bi_html_a1f`. */
  const textOf = (link) => {
    const address = (link.getAttribute("href") ?? "").split("/").pop();
    return document.getElementById(`a${address.replace(/\W/g, "_")}`);
  };

  /** Below the link, or above it when there is no room. */
  const place = (link) => {
    const { clientWidth, clientHeight } = document.documentElement;
    const { left, top, bottom } = link.getBoundingClientRect();
    Object.assign(tooltip.style, { display: "block", left: "0", top: "0" });
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    const fitsBelow = bottom + height + 2 * GAP <= clientHeight;
    tooltip.style.left = `${Math.max(GAP, Math.min(left, clientWidth - width - GAP))}px`;
    tooltip.style.top = `${fitsBelow ? bottom + GAP : top - height - GAP}px`;
  };

  const hide = () => {
    described?.removeAttribute("aria-describedby");
    described = undefined;
    tooltip.remove();
  };

  const show = ({ target }) => {
    const link = target.closest?.(LINK);
    const text = link && textOf(link);
    hide();
    if (!text) return;
    described = link;
    link.setAttribute("aria-describedby", tooltip.id);
    tooltip.replaceChildren(...text.cloneNode(true).childNodes);
    // Its links cannot be clicked, so Tab must not stop at them either.
    for (const inner of tooltip.querySelectorAll("a")) inner.removeAttribute("href");
    document.body.append(tooltip);
    place(link);
  };

  document.addEventListener("mouseover", show);
  document.addEventListener("focusin", show);
  document.addEventListener("mouseout", hide);
  document.addEventListener("focusout", hide);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  document.addEventListener("scroll", () => described && place(described), { capture: true, passive: true });
}
