"""An audit of the running exchange by Regulations NMS and SHO and the Limit Up-Limit Down Plan,
and of its queues and stops, as an outsider could make it.

It was written without sight of the engine, and must stay so: an exception goes in only with the
paragraph that grants it. It knows the commands that it gave, and the FIX reports and market data
that came back.

    flows, quote_file   make commands
    wire                gives each to the real process, and writes down a `transcript.Step`
    waiting             holds queued and stop orders, and says in which step each must enter
    entries             finds their places among that step's reports
    ledger              follows one venue's orders through its reports, and parts them into turns
    rules, bands        judge a turn, or the book at rest, against the other markets and the bands
    auditor             puts the venues' turns in order, and collects the breaches
    tally               counts what there was to judge

`test_flows.py` says how to make long runs. `test_rules.py` shows that each check can fail.
"""
