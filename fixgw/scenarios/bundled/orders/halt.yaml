title: In a halt nothing is accepted or moves, until trading resumes
steps:
  - quote: 10.00 x 10.05
  - order: OMS B1 buy 100 at 10.08 hidden multiple-slide
    expect: B1 new ranked 10.05
  - halt: on
  - order: OMS B2 buy 100 at 10.00
    rule: fixgw rules, section 6
    expect: B2 rejected reason H
  - quote: 10.02 x 10.07
    expect: nothing
  - halt: off
    expect: B1 restated ranked 10.07
  - status: B1
    expect: B1 leaves 100 ranked 10.07
