"""The standard's components, by their standard names, in the notation of `layouts.py`.

FIX 5.0 added thousands of tags to them. Only those that the venue reads are here: see `fixt.py`.
"""

_BOOK_ENTRY = """
    270 15 271 272 273 274 275 336 625 276 277 282 283 284 286 59 432 126 110 18 287 37 299 288
    289 346 290 58 354 355
"""

COMPONENTS = {
    # Instruments
    "Instrument": """
        55* 65 48 22 SecAltIDGrp 460 461 167 762 200 541 201 224 225 239 226 227 228 255 543 470
        471 472 240 202 947 206 231 223 207 106 348 349 107 350 351 691 667 875 876 EvntGrp 873 874
    """,
    "SecAltIDGrp": "454[455 456]",
    "EvntGrp": "864[865 866 867 868]",
    "InstrumentExtension": "668 869 AttrbGrp",
    "AttrbGrp": "870[871 872]",
    "FinancingDetails": "913 914 915 918 788 916 917 919 898",
    "UndInstrmtGrp": "711[UnderlyingInstrument]",
    "UnderlyingInstrument": """
        311 312 309 305 UndSecAltIDGrp 462 463 310 763 313 542 315 241 242 243 244 245 246 256 595
        592 593 594 247 316 941 317 436 435 308 306 362 363 307 364 365 877 878 318 879 810 882 883
        884 885 886 UnderlyingStipulations
    """,
    "UndSecAltIDGrp": "457[458 459]",
    "UnderlyingStipulations": "887[888 889]",
    "InstrmtLegGrp": "555[InstrumentLeg]",
    "InstrumentLeg": """
        600 601 602 603 LegSecAltIDGrp 607 608 609 764 610 611 248 249 250 251 252 253 257 599 596
        597 598 254 612 942 613 614 615 616 617 618 619 620 621 622 623 624 556 740 739 955 956
        +566
    """,
    "LegSecAltIDGrp": "604[605 606]",
    # Parties
    "Parties": "453[448 447 452 PtysSubGrp]",
    "PtysSubGrp": "802[523 803]",
    "NestedParties": "539[524 525 538 NstdPtysSubGrp]",
    "NstdPtysSubGrp": "804[545 805]",
    "PreAllocGrp": "78[79 661 736 467 NestedParties +209 80]",
    "ContraGrp": "382[375 337 437 438]",
    # An order's terms
    "OrderQtyData": "38 152 516 468 469",
    "Stipulations": "232[233 234]",
    "SpreadOrBenchmarkCurveData": "218 220 221 222 662 663 699 761",
    "YieldData": "235 236 701 696 697 698",
    "CommissionData": "12 13 479 497",
    "PegInstructions": "211 +1094 835 836 837 838 840",
    "DiscretionInstructions": "388 389 841 842 843 844 846",
    "DisplayInstruction": "1138 1084",
    "TriggeringInstruction": "1100",
    "TrdgSesGrp": "386[336 625]",
    "TrdRegTimestamps": "768[769 770 771]",
    "AffectedOrdGrp": "534[41 535 536]",
    # Market data. FIX.4.2 has 205 and 336 in each symbol's entry.
    "MDReqGrp": "267[269]",
    "InstrmtMDReqGrp": """
        146[Instrument 205 +InstrumentExtension +FinancingDetails UndInstrmtGrp InstrmtLegGrp
        +SpreadOrBenchmarkCurveData +15 +537 +63 +64 +271 336]
    """,
    "MDFullGrp": f"268*[269* 278 279 55 65 {_BOOK_ENTRY}]",
    "MDIncGrp": f"268*[279* 285 269 278 280 Instrument {_BOOK_ENTRY}]",
}
