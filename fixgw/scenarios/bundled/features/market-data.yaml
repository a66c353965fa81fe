title: Market data has displayed prices and sizes, and trades
steps:
  - quote: 10.00 x 10.05
  - order: ACME B1 buy 1000 at 10.01 showing 200
  - subscribe: WATCHER
    expect: WATCHER published bid 200 at 10.01
  - order: ACME B2 buy 500 at 10.03 hidden
    expect: B2 new
  - order: ACME B3 buy 100 at 10.06
    note: It is ranked at 10.05, which is not published.
    expect: [B3 new, WATCHER published bid 100 at 10.04]
  - order: CONTRA S1 sell 200 at 10.03
    expect:
      - S1 new
      - S1 filled 100 at 10.05
      - S1 filled 100 at 10.03
      - B3 filled
      - B2 filled
      - WATCHER published trade 100 at 10.05, trade 100 at 10.03, bid 0 at 10.04
