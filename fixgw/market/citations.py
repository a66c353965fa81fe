"""Each venue's numbers for the rules that they share."""

# Name: EDGA's number, then BZX's and BYX's. The filings give no locked-book rule for those two.
RULES = {
    "iso": ("11.8(c)", "11.9(d)"),
    "iso-level": ("11.8(c)(8)(A)", "11.9(d)(1)"),
    "iso-off-hours": ("11.8(c)(8)(B)", "11.9(d)(2)"),
    "iso-after-close": ("11.8(c)(8)(C)", "11.9(d)(3)"),
    "sliding": ("11.6(l)(1)(B)", "11.9(g)(1)"),
    "hidden-sliding": ("11.6(l)(3)", "11.9(g)(4)"),
    "post-only": ("11.6(n)(4)", "11.9(c)(6)"),
    "locked-book": ("11.6(e)(2)(B)", None),
    "half-tick": ("11.10(a)(4)(D)", None),
    "midpoint": ("11.8(d)", None),
}
# Those that the filings do not number.
OTHER_RULES = {
    "price-adjust": "fixgw rules, section 2",
    "pegs": "fixgw rules, section 6",
    "bands": "fixgw rules, section 6",
    "stops": "fixgw rules, section 6",
    "queuing": "fixgw rules, section 7",
    "trade-through": "Regulation NMS Rule 611",
    "short-sale": "Regulation SHO Rule 201",
}


def cite(rule: str, venue: str) -> str:
    """`EDGA 11.8(c)` for `iso`. Text that names no rule here stands as it is."""
    if rule not in RULES:
        return OTHER_RULES.get(rule, rule)
    edga, others = RULES[rule]
    if venue == "EDGA":
        return f"EDGA {edga}"
    return f"{venue} {others}" if others and venue != "EDGX" else f"as EDGA {edga}"
