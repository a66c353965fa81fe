"""The FIX tags that the venue knows: number, name, type, and what the values mean.

Where the versions name a tag differently, the FIX.4.2 name stands, and `LATER_NAMES` has the other.
Tags from 5000 up are the venue's own, numbered as in Cboe's US equities order-entry specification.
"""

from typing import NamedTuple


class Field(NamedTuple):
    tag: int
    name: str
    type: str  # as a QuickFIX data dictionary spells it
    values: dict[str, str]  # code -> plain words
    enumerated: bool  # the data dictionary admits no other values


# The values of any other tag are left open, so that the gateway can refuse one by name and with
# a report, where the dictionary would give a bare session Reject.
_ENUMERATED = {20, 35, 39, 40, 54, 150, 434}

# TimeInForce(59) is a CHAR in the standard, and a STRING here for the same reason.
_NAMES_BY_TYPE = {
    "STRING": """
        1=Account 8=BeginString 10=CheckSum 11=ClOrdID 17=ExecID 19=ExecRefID 22=IDSource 23=IOIid
        35=MsgType 37=OrderID 41=OrigClOrdID 48=SecurityID 49=SenderCompID 50=SenderSubID 55=Symbol
        56=TargetCompID 57=TargetSubID 58=Text 59=TimeInForce 65=SymbolSfx 66=ListID 70=AllocID
        76=ExecBroker 79=AllocAccount 106=Issuer 107=SecurityDesc 109=ClientID 112=TestReqID
        115=OnBehalfOfCompID 116=OnBehalfOfSubID 117=QuoteID 128=DeliverToCompID 129=DeliverToSubID
        142=SenderLocationID 143=TargetLocationID 144=OnBehalfOfLocationID 145=DeliverToLocationID
        167=SecurityType 198=SecondaryOrderID 221=BenchmarkCurveName 222=BenchmarkCurvePoint
        233=StipulationType 234=StipulationValue 235=YieldType 239=RepoCollateralSecurityType
        243=UnderlyingRepoCollateralSecurityType 250=LegRepoCollateralSecurityType 255=CreditRating
        256=UnderlyingCreditRating 257=LegCreditRating 262=MDReqID 278=MDEntryID 280=MDEntryRefID
        282=MDEntryOriginator 283=LocationID 284=DeskID 288=MDEntryBuyer 289=MDEntrySeller
        299=QuoteEntryID 305=UnderlyingIDSource 306=UnderlyingIssuer 307=UnderlyingSecurityDesc
        309=UnderlyingSecurityID 310=UnderlyingSecurityType 311=UnderlyingSymbol
        312=UnderlyingSymbolSfx 324=SecurityStatusReqID 336=TradingSessionID 337=ContraTrader
        347=MessageEncoding 372=RefMsgType 375=ContraBroker 376=ComplianceID 379=BusinessRejectRefID
        439=ClearingFirm 440=ClearingAccount 448=PartyID 455=SecurityAltID 456=SecurityAltIDSource
        458=UnderlyingSecurityAltID 459=UnderlyingSecurityAltIDSource 461=CFICode
        463=UnderlyingCFICode 467=IndividualAllocID 471=StateOrProvinceOfIssue 472=LocaleOfIssue
        494=Designation 513=RegistID 523=PartySubID 524=NestedPartyID 526=SecondaryClOrdID
        527=SecondaryExecID 532=MassCancelRejectReason 535=AffectedOrderID
        536=AffectedSecondaryOrderID 543=InstrRegistry 545=NestedPartySubID 553=Username
        554=Password 583=ClOrdLinkID 584=MassStatusReqID 593=UnderlyingStateOrProvinceOfIssue
        594=UnderlyingLocaleOfIssue 595=UnderlyingInstrRegistry 597=LegStateOrProvinceOfIssue
        598=LegLocaleOfIssue 599=LegInstrRegistry 600=LegSymbol 601=LegSymbolSfx 602=LegSecurityID
        603=LegSecurityIDSource 605=LegSecurityAltID 606=LegSecurityAltIDSource 608=LegCFICode
        609=LegSecurityType 617=LegIssuer 620=LegSecurityDesc 625=TradingSessionSubID 628=HopCompID
        635=ClearingFeeIndicator 691=Pool 699=BenchmarkSecurityID 740=LegPool
        761=BenchmarkSecurityIDSource 762=SecuritySubType 763=UnderlyingSecuritySubType
        764=LegSecuritySubType 771=TrdRegTimestampOrigin 790=OrdStatusReqID
        848=TargetStrategyParameters 868=EventText 872=InstrAttribValue 876=CPRegType
        877=UnderlyingCPProgram 878=UnderlyingCPRegType 888=UnderlyingStipType
        889=UnderlyingStipValue 913=AgreementDesc 914=AgreementID 925=NewPassword 1128=ApplVerID
        1129=CstmApplVerID 1130=RefApplVerID 1131=RefCstmApplVerID 1137=DefaultApplVerID
        1369=MassActionReportID 1408=DefaultCstmApplVerID 7928=PreventMatch 9303=RoutingInst
        9350=RouteDeliveryMethod 9355=CrossTradeFlag 9400=RoutStrategy 9416=ExtExecInst
        9479=DisplayIndicator 9730=TradeLiquidityIndicator 25020=CmcSessions
        7692=RiskReset 7695=MassCancelID 7699=RiskGroupID 7700=MassCancelInst 9882=FeeCode
        5700=LocateBroker 9619=CancelOrigOnReject 9732=AttributedQuote 25017=MatchingUnit
    """,
    "CHAR": """
        13=CommType 20=ExecTransType 21=HandlInst 29=LastCapacity 39=OrdStatus 40=OrdType 47=Rule80A
        54=Side 63=SettlmntTyp 77=OpenClose 81=ProcessCode 150=ExecType 206=OptAttribute
        263=SubscriptionRequestType 269=MDEntryType 274=TickDirection 279=MDUpdateAction
        281=MDReqRejReason 285=DeleteReason 317=UnderlyingOptAttribute 385=MsgDirection
        388=DiscretionInst 434=CxlRejResponseTo 447=PartyIDSource 468=RoundingDirection
        480=CancellationRights 481=MoneyLaunderingStatus 497=FundRenewWaiv 525=NestedPartyIDSource
        528=OrderCapacity 530=MassCancelRequestType 531=MassCancelResponse 544=CashMargin
        589=DayBookingInst 590=BookingUnit 591=PreallocMethod 613=LegOptAttribute 624=LegSide
        1084=DisplayMethod 1100=TriggerType
    """,
    "MULTIPLEVALUESTRING": """
        18=ExecInst 276=QuoteCondition 277=TradeCondition 286=OpenCloseSettleFlag
        529=OrderRestrictions 546=Scope
    """,
    "BOOLEAN": """
        43=PossDupFlag 97=PossResend 114=LocateReqd 121=ForexReq 123=GapFillFlag 141=ResetSeqNumFlag
        266=AggregatedBook 325=UnsolicitedIndicator 377=SolicitedFlag 464=TestMessageIndicator
        547=MDImplicitDelete 636=WorkingIndicator 797=CopyMsgIndicator 912=LastRptRequested
        1410=DefaultVerIndicator
    """,
    "INT": """
        98=EncryptMethod 102=CxlRejReason 103=OrdRejReason 108=HeartBtInt 201=PutOrCall
        203=CoveredOrUncovered 204=CustomerOrFirm 209=AllocHandlInst 226=RepurchaseTerm
        244=UnderlyingRepurchaseTerm 251=LegRepurchaseTerm 264=MarketDepth 265=MDUpdateType
        287=SellerDays 290=MDEntryPositionNo 315=UnderlyingPutOrCall 326=SecurityTradingStatus
        346=NumberOfOrders 371=RefTagID 373=SessionRejectReason 378=ExecRestatementReason
        380=BusinessRejectReason 423=PriceType 427=GTBookingInst 452=PartyRole 460=Product
        462=UnderlyingProduct 522=OwnerType 533=TotalAffectedOrders 537=QuoteType
        538=NestedPartyRole 581=AccountType 582=CustOrderCapacity 585=MassStatusReqType
        607=LegProduct 660=AcctIDSource 661=AllocAcctIDSource 663=BenchmarkPriceType
        668=DeliveryForm 698=YieldRedemptionPriceType 770=TrdRegTimestampType 775=BookingType
        788=TerminationType 803=PartySubIDType 805=NestedPartySubIDType 812=ApplQueueMax
        815=ApplQueueAction 835=PegMoveType 836=PegOffsetType 837=PegLimitType 838=PegRoundDirection
        840=PegScope 841=DiscretionMoveType 842=DiscretionOffsetType 843=DiscretionLimitType
        844=DiscretionRoundDirection 846=DiscretionScope 847=TargetStrategy 851=LastLiquidityInd
        854=QtyType 865=EventType 871=InstrAttribType 875=CPProgram 911=TotNumReports
        919=DeliveryType 1094=PegPriceType 1156=ApplExtID 1400=EncryptedPasswordMethod
        1406=RefApplExtID 1407=DefaultApplExtID 1409=SessionStatus 7696=CancelledOrderCount
    """,
    "SEQNUM": """
        7=BeginSeqNo 16=EndSeqNo 34=MsgSeqNum 36=NewSeqNo 45=RefSeqNum 369=LastMsgSeqNumProcessed
        630=HopRefID 789=NextExpectedMsgSeqNum
    """,
    "NUMINGROUP": """
        78=NoAllocs 146=NoRelatedSym 232=NoStipulations 267=NoMDEntryTypes 268=NoMDEntries
        382=NoContraBrokers 384=NoMsgTypes 386=NoTradingSessions 453=NoPartyIDs 454=NoSecurityAltID
        457=NoUnderlyingSecurityAltID 534=NoAffectedOrders 539=NoNestedPartyIDs 555=NoLegs
        604=NoLegSecurityAltID 627=NoHops 711=NoUnderlyings 768=NoTrdRegTimestamps 802=NoPartySubIDs
        804=NoNestedPartySubIDs 864=NoEvents 870=NoInstrAttrib 887=NoUnderlyingStips
        7698=RiskGroupIDCnt
    """,
    "QTY": """
        14=CumQty 32=LastShares 38=OrderQty 80=AllocShares 110=MinQty 111=MaxFloor 151=LeavesQty
        152=CashOrderQty 192=OrderQty2 210=MaxShow 271=MDEntrySize 387=TotalVolumeTraded
        437=ContraTradeQty 879=UnderlyingQty 1138=DisplayQty 8020=DisplayRange
    """,
    "PRICE": """
        6=AvgPx 31=LastPx 44=Price 99=StopPx 140=PrevClosePx 202=StrikePrice 270=MDEntryPx
        316=UnderlyingStrikePrice 566=LegPrice 612=LegStrikePrice 640=Price2 662=BenchmarkPrice
        697=YieldRedemptionPrice 810=UnderlyingPx 839=PeggedPrice 867=EventPx
        882=UnderlyingDirtyPrice 883=UnderlyingEndPrice 9690=WorkingPrice 9691=DisplayedPrice
        9620=CorrectedPrice
    """,
    "PRICEOFFSET": """
        211=PegDifference 218=SpreadToBenchmark 389=DiscretionOffset 9622=DiscretionAmount
        25025=StepUpAmount
    """,
    "AMT": """
        12=Commission 381=GrossTradeAmt 884=UnderlyingStartValue 885=UnderlyingCurrentValue
        886=UnderlyingEndValue 9621=AccessFee
    """,
    "FLOAT": """
        228=Factor 231=ContractMultiplier 246=UnderlyingFactor 253=LegFactor
        436=UnderlyingContractMultiplier 469=RoundingModulus 614=LegContractMultiplier
        623=LegRatioQty
    """,
    "PERCENTAGE": """
        223=CouponRate 227=RepurchaseRate 236=Yield 245=UnderlyingRepurchaseRate
        252=LegRepurchaseRate 435=UnderlyingCouponRate 516=OrderPercent 615=LegCouponRate
        849=ParticipationRate 869=PctAtRisk 898=MarginRatio
    """,
    "UTCTIMESTAMP": """
        52=SendingTime 60=TransactTime 122=OrigSendingTime 126=ExpireTime 168=EffectiveTime
        370=OnBehalfOfSendingTime 438=ContraTradeTime 586=OrigOrdModTime 629=HopSendingTime
        769=TrdRegTimestamp 779=LastUpdateTime 42=OrigTime
    """,
    "UTCDATEONLY": "272=MDEntryDate",
    "UTCTIMEONLY": "273=MDEntryTime",
    "LOCALMKTDATE": """
        64=FutSettDate 75=TradeDate 193=FutSettDate2 224=CouponPaymentDate 225=IssueDate
        229=TradeOriginationDate 240=RedemptionDate 241=UnderlyingCouponPaymentDate
        242=UnderlyingIssueDate 247=UnderlyingRedemptionDate 248=LegCouponPaymentDate
        249=LegIssueDate 254=LegRedemptionDate 432=ExpireDate 541=MaturityDate
        542=UnderlyingMaturityDate 611=LegMaturityDate 696=YieldRedemptionDate 701=YieldCalcDate
        739=LegDatedDate 866=EventDate 873=DatedDate 874=InterestAccrualDate 915=AgreementDate
        916=StartDate 917=EndDate 956=LegInterestAccrualDate
    """,
    "MONTHYEAR": """
        200=MaturityMonthYear 313=UnderlyingMaturityMonthYear 610=LegMaturityMonthYear
        667=ContractSettlMonth 955=LegContractSettlMonth
    """,
    "DAYOFMONTH": "205=MaturityDay",
    "CURRENCY": """
        15=Currency 120=SettlCurrency 220=BenchmarkCurveCurrency 318=UnderlyingCurrency
        479=CommCurrency 556=LegCurrency 736=AllocSettlCurrency 918=AgreementCurrency
        941=UnderlyingStrikeCurrency 942=LegStrikeCurrency 947=StrikeCurrency
    """,
    "COUNTRY": "470=CountryOfIssue 592=UnderlyingCountryOfIssue 596=LegCountryOfIssue",
    "EXCHANGE": """
        30=LastMkt 100=ExDestination 207=SecurityExchange 275=MDMkt 308=UnderlyingSecurityExchange
        616=LegSecurityExchange
    """,
    "LENGTH": """
        9=BodyLength 90=SecureDataLen 93=SignatureLength 95=RawDataLength 212=XmlDataLen
        348=EncodedIssuerLen 350=EncodedSecurityDescLen 352=EncodedListExecInstLen
        354=EncodedTextLen 356=EncodedSubjectLen 358=EncodedHeadlineLen 360=EncodedAllocTextLen
        362=EncodedUnderlyingIssuerLen 364=EncodedUnderlyingSecurityDescLen 383=MaxMessageSize
        445=EncodedListStatusTextLen 618=EncodedLegIssuerLen 621=EncodedLegSecurityDescLen
        1401=EncryptedPasswordLen 1403=EncryptedNewPasswordLen
    """,
    "DATA": """
        89=Signature 91=SecureData 96=RawData 213=XmlData 349=EncodedIssuer 351=EncodedSecurityDesc
        353=EncodedListExecInst 355=EncodedText 357=EncodedSubject 359=EncodedHeadline
        361=EncodedAllocText 363=EncodedUnderlyingIssuer 365=EncodedUnderlyingSecurityDesc
        446=EncodedListStatusText 619=EncodedLegIssuer 622=EncodedLegSecurityDesc
        1402=EncryptedPassword 1404=EncryptedNewPassword
    """,
}

# As FIX.4.4 and FIX 5.0 have them.
LATER_NAMES = {
    22: "SecurityIDSource",
    23: "IOIID",
    32: "LastQty",
    63: "SettlType",
    64: "SettlDate",
    77: "PositionEffect",
    80: "AllocQty",
    193: "SettlDate2",
    211: "PegOffsetValue",
    218: "Spread",
    286: "OpenCloseSettlFlag",
    305: "UnderlyingSecurityIDSource",
    389: "DiscretionOffsetValue",
    7698: "NoRiskGroupIDs",  # theirs name every group so, and some loaders rely on that
}

_ORDER_STATES = """
    0 new, 1 partially filled, 2 filled, 3 done for day, 4 canceled, 5 replaced, 6 pending cancel,
    7 stopped, 8 rejected, 9 suspended, A pending new, B calculated, C expired, E pending replace
"""
_MASS_SCOPES = """
    1 one symbol, 2 one underlying, 3 one product, 4 one cfi code, 5 one security type,
    6 one trading session, 7 all orders
"""

# Each item is a code and then its meaning: the venue's, where that differs from the standard's.
_VALUES = {
    18: """
        f intermarket sweep, M midpoint peg, m midpoint peg not when locked,
        L alternate midpoint peg, R primary peg, P market peg, 6 post only, 1 not held, 2 work,
        3 go along, 4 over the day, 5 held, E do not increase, F do not reduce, G all or none,
        O opening peg, S suspend, W vwap peg
    """,
    20: "0 new, 1 cancel, 2 correct, 3 status",
    21: "1 automated with no broker, 2 automated with a broker, 3 manual",
    35: """
        0 heartbeat, 1 test request, 2 resend request, 3 reject, 4 sequence reset, 5 logout,
        6 indication of interest, 7 advertisement, 8 execution report, 9 order cancel reject,
        A logon, B news, C email, D new order single, E new order list, F order cancel request,
        G order cancel replace request, H order status request, J allocation,
        K list cancel request, L list execute, M list status request, N list status,
        P allocation ack, Q dont know trade, R quote request, S quote, T settlement instructions,
        V market data request, W market data snapshot full refresh,
        X market data incremental refresh, Y market data request reject, Z quote cancel,
        a quote status request, b quote acknowledgement, c security definition request,
        d security definition, e security status request, f security status,
        g trading session status request, h trading session status, i mass quote,
        j business message reject, k bid request, l bid response, m list strike price,
        n xml message, o registration instructions, p registration instructions response,
        q order mass cancel request, r order mass cancel report, s new order cross,
        t cross order cancel replace request, u cross order cancel request,
        v security type request, w security types, x security list request, y security list,
        z derivative security list request, AA derivative security list, AB new order multileg,
        AC multileg order cancel replace, AD trade capture report request, AE trade capture report,
        AF order mass status request, AG quote request reject, AH rfq request,
        AI quote status report, AJ quote response, AK confirmation,
        AL position maintenance request, AM position maintenance report, AN request for positions,
        AO request for positions ack, AP position report, AQ trade capture report request ack,
        AR trade capture report ack, AS allocation report, AT allocation report ack,
        AU confirmation ack, AV settlement instruction request, AW assignment report,
        AX collateral request, AY collateral assignment, AZ collateral response,
        BA collateral report, BB collateral inquiry, BC network status request,
        BD network status response, BE user request, BF user response, BG collateral inquiry ack,
        BH confirmation request, BI trading session list request, BJ trading session list,
        BK security list update report, BL adjusted position report,
        BM allocation instruction alert, BN execution ack, BO contrary intention report,
        BP security definition update report, BQ settlement obligation report,
        BR derivative security list update report, BS trading session list update report,
        BT market definition request, BU market definition, BV market definition update report,
        BW application message request, BX application message request ack,
        BY application message report, BZ order mass action report, CA order mass action request,
        CB user notification, CC stream assignment request, CD stream assignment report,
        CE stream assignment report ack, UCC trade cancel correct
    """,
    39: f"{_ORDER_STATES}, D accepted for bidding",
    40: """
        1 market, 2 limit, 3 stop, 4 stop limit, 5 market on close, 6 with or without,
        7 limit or better, 8 limit with or without, 9 on basis, A on close, B limit on close,
        C forex market, D previously quoted, E previously indicated, F forex limit, G forex swap,
        H forex previously quoted, I funari, J market if touched, K market with leftover as limit,
        L previous fund valuation point, M next fund valuation point, P pegged,
        Q counter order selection, R stop on bid or offer, S stop limit on bid or offer
    """,
    47: "A agency, P principal, R riskless principal",
    54: """
        1 buy, 2 sell, 3 buy minus, 4 sell plus, 5 sell short, 6 sell short exempt, 7 undisclosed,
        8 cross, 9 cross short, A cross short exempt, B as defined, C opposite, D subscribe,
        E redeem, F lend, G borrow, H sell undisclosed
    """,
    59: """
        0 day, 1 good till cancel, 2 at the opening, 3 immediate or cancel, 4 fill or kill,
        5 good till extended day, 6 good till date, 7 at the close, R regular hours only,
        E pre market to the close, X pre market to the end of the day, T pre market to a time,
        P regular open to the end of the day
    """,
    98: "0 none",
    102: """
        0 too late, 1 unknown order, 2 other, 3 already pending, 4 mass cancel not possible,
        5 modification time differs, 6 duplicate, 99 other reason
    """,
    103: """
        0 other, 1 unknown symbol, 2 exchange closed, 3 over a limit, 4 too late, 5 unknown order,
        6 duplicate, 7 duplicate of a verbal order, 8 stale order, 9 trade along required,
        10 invalid investor id, 11 unsupported order characteristic, 12 surveillance option,
        13 incorrect quantity, 14 incorrect allocated quantity, 15 unknown account, 99 other reason
    """,
    150: f"""
        {_ORDER_STATES}, D restated, F trade, G trade correct, H trade cancel, I order status,
        J trade in a clearing hold, K trade released to clearing, L triggered, M locked, N released
    """,
    263: "0 snapshot, 1 subscribe, 2 unsubscribe",
    265: "0 full refresh, 1 incremental refresh",
    269: "0 bid, 1 offer, 2 trade",
    279: "0 new, 1 change, 2 delete",
    281: """
        0 unknown symbol, 1 duplicate request, 2 not enough bandwidth, 3 not permitted,
        4 unsupported request type, 5 unsupported depth, 6 unsupported update type,
        7 unsupported aggregation, 8 unsupported entry type
    """,
    326: "2 halted, 3 resumed, 17 ready to trade",
    373: """
        0 invalid tag number, 1 required tag missing, 2 tag not defined for this message type,
        3 undefined tag, 4 tag without a value, 5 value out of range, 6 incorrect data format,
        7 decryption problem, 8 signature problem, 9 comp id problem, 10 sending time inaccurate,
        11 invalid message type, 12 invalid xml, 13 tag repeated, 14 tag out of order,
        15 group fields out of order, 16 wrong group count, 17 delimiter in a value,
        18 unsupported application version, 99 other
    """,
    378: "3 repriced, 5 quantity reduced, 6 repriced by sliding",
    380: """
        0 other, 1 unknown id, 2 unknown security, 3 unsupported message type,
        4 application not available, 5 conditionally required field missing, 6 not authorized
    """,
    434: "1 cancel request, 2 replace request",
    528: "A agency, P principal, R riskless principal",
    530: _MASS_SCOPES,
    531: f"0 rejected, {_MASS_SCOPES}",
    532: "0 not supported, 1 unknown symbol, 99 other",
    585: f"{_MASS_SCOPES}, 8 one party",
    1084: "1 initial, 2 new, 3 random, 4 undisclosed",
    1094: """
        1 last peg, 2 midpoint peg, 3 opening peg, 4 market peg, 5 primary peg, 7 vwap peg,
        8 trailing stop peg, 9 peg to limit price
    """,
    7928: """
        NF cancel newest, OF cancel oldest, BF cancel both, SF cancel smallest,
        DF decrement larger and cancel smaller, dF decrement leaves only
    """,
    9303: "B book only, P post only, R routable",
    9479: """
        V default, S slide, M multiple slide, L slide on lock only, P price adjust,
        m multiple price adjust, R cancel back, I hidden, h hidden with multiple slide,
        r hidden cancel back
    """,
    9730: "A added, R removed, X routed, W waiting",
}


def _field(item: str, type_: str) -> Field:
    number, name = item.split("=")
    tag = int(number)
    items = _VALUES[tag].split(",") if tag in _VALUES else []
    values = {code: " ".join(words) for code, *words in map(str.split, items)}
    return Field(tag, name, type_, values, tag in _ENUMERATED)


FIELDS: dict[int, Field] = {
    field.tag: field
    for field in sorted(
        _field(item, type_) for type_, items in _NAMES_BY_TYPE.items() for item in items.split()
    )
}
TAGS: dict[str, int] = {field.name: tag for tag, field in FIELDS.items()}

# Length tag -> data tag. A length is numbered just below its data, but for SignatureLength(93).
DATA_LENGTHS: dict[int, int] = {
    93 if tag == 89 else tag - 1: tag for tag, field in FIELDS.items() if field.type == "DATA"
}


def label(tag: int) -> str:
    """`DisplayIndicator(9479)`, or the bare number of an unknown tag."""
    return f"{FIELDS[tag].name}({tag})" if tag in FIELDS else str(tag)


def meaning(tag: int, value: str) -> str | None:
    """A value in plain words, if it has any. In a list of codes, an unknown one stays as it is."""
    field = FIELDS.get(tag)
    if field is None:
        return None
    codes = value.split() if field.type == "MULTIPLEVALUESTRING" else [value]
    if field.values.keys().isdisjoint(codes):
        return None
    return ", ".join(field.values.get(code, code) for code in codes)
