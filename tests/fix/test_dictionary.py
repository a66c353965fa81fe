import subprocess
import sys
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
import quickfix

from fixgw.fix import layouts
from fixgw.fix.dictionary import acceptor_xml, dictionary_xml
from fixgw.fix.fixt import is_ignored
from fixgw.fix.layouts import MSG_TYPES, VERSIONS
from fixgw.fix.tags import DATA_LENGTHS, FIELDS, TAGS, label, meaning

STOCK = Path(sys.prefix, "share", "quickfix")
FIX_4 = "FIX.4.2", "FIX.4.4"
ORDER = "11=A|55=ZVZZT|54=1|40=2"
REPORT = "37=1|17=1|39=0|55=ZVZZT|54=1|151=100|14=0|6=0"


@pytest.fixture(params=FIX_4)
def version(request):
    return request.param


@pytest.fixture(scope="module")
def parse(tmp_path_factory):
    """Parses and validates a message as a QuickFIX session does."""
    folder = tmp_path_factory.mktemp("dictionaries")

    @cache
    def load(write, name):
        path = folder / f"{write.__name__}-{name}.xml"
        path.write_text(write(name))
        return quickfix.DataDictionary(str(path))

    def parse(version, msg_type, fields, *, write=dictionary_xml):
        dictionary = load(write, version)
        rest = f"35={msg_type}|34=2|49=BROKER1|52=20260102-15:00:00|56=EDGA|{fields}".rstrip("|")
        text = f"8={version}|9={len(rest) + 1}|{rest}|".replace("|", "\x01")
        text += f"10={sum(text.encode()) % 256:03}\x01"
        message = quickfix.Message(text, dictionary, True)
        dictionary.validate(message)
        return message

    return parse


@pytest.mark.parametrize(
    ("msg_type", "body"),
    [
        ("0", ""),
        ("0", "627=1|628=HUB"),
        ("A", "98=0|108=30|95=3|96=a|b|553=me|554=secret|789=1|383=4096|384=1|372=D|385=S"),
        ("D", ORDER),
        ("D", f"{ORDER}|38=100.0|44=.23|18=f 6|59=R|9479=h|9303=P|7928=NF|47=A|528=A"),
        ("D", "11=A|55=ZVZZT|54=1|40=3|99=10"),
        ("D", "11=A|55=ZVZZT|54=1|40=P|211=-0.01"),
        ("D", f"{ORDER}|18=?|59=GTC|47=?|21=?|9479=??|9303=??|7928=??"),
        ("D", f"{ORDER}|453=2|448=X|447=D|452=1|802=1|523=Y|803=2|448=Z|38=100"),
        ("D", f"{ORDER}|78=2|79=X|539=1|524=Y|804=1|545=Z|80=60|79=W|80=40|386=1|336=DAY"),
        ("F", "11=B|41=A|44=10|40=2|59=0|18=f|9479=M"),
        ("G", "11=B|37=1|38=200|9479=M"),
        ("H", ""),
        ("q", "11=B|530=7"),
        ("AF", "584=M|585=1|55=ZVZZT|54=1|1=ACCOUNT"),
        ("8", f"{REPORT}|20=0|150=A|103=99|584=M|911=2|912=Y"),
        ("r", "37=1|530=7|531=7|533=2|534=2|41=A|535=1|41=B|535=2"),
        ("8", f"{REPORT}|20=0|150=D|378=6|9690=10.05|9691=10.04|9730=A|797=Y|109=BROKER1"),
        ("9", "37=NONE|11=B|41=A|39=8|434=1|102=1|58=O: unknown order"),
        ("j", "45=2|372=E|380=3"),
        ("V", "262=R|263=1|264=0|267=2|269=0|269=1|146=2|55=A|336=DAY|55=B|386=1|336=DAY"),
        ("W", "262=R|55=A|268=2|269=0|270=10|271=100|346=1|290=1|269=1|278=7|270=10.05"),
        ("W", "262=R|55=A|268=0"),
        ("X", "262=R|268=1|279=0|269=2|278=7|55=A|270=10|271=100|272=20260102|273=15:00:00.123"),
        ("Y", "262=R|281=0"),
        ("E", ""),
    ],
)
def test_a_good_message_passes(parse, version, msg_type, body):
    parse(version, msg_type, body)


@pytest.mark.parametrize(
    ("msg_type", "body", "error"),
    [
        ("*", "", "Invalid Message Type"),
        ("0", "999=HI", "Invalid tag number"),
        ("0", "5000=HI", "Invalid tag number"),
        ("0", "55=ZVZZT", "Tag not defined for this message type"),
        ("D", "11=A|54=1|40=2", "Required tag missing"),
        ("D", "11=A|55=ZVZZT|54=1|40=w", "Value is incorrect"),
        ("D", f"{ORDER}|38=+200.00", "Incorrect data format"),
        ("D", f"{ORDER}|44=ten", "Incorrect data format"),
        ("D", f"{ORDER}|126=20040415", "Incorrect data format"),
        ("D", f"{ORDER}|386=3|336=PRE-OPEN|336=AFTER-HOURS", "Repeating group count mismatch"),
        ("F", "41=A", "Required tag missing"),
        ("q", "11=B", "Required tag missing"),
        ("AF", "584=M", "Required tag missing"),
        ("V", "262=R", "Required tag missing"),
    ],
)
def test_a_bad_message_fails(parse, version, msg_type, body, error):
    with pytest.raises(Exception, match=error):
        parse(version, msg_type, body)


@pytest.mark.parametrize(
    ("good", "bad", "msg_type", "body", "error"),
    [
        ("FIX.4.2", "FIX.4.4", "8", f"{REPORT}|20=0|150=2", "Value is incorrect"),
        ("FIX.4.4", "FIX.4.2", "8", f"{REPORT}|20=0|150=F", "Value is incorrect"),
        ("FIX.4.4", "FIX.4.2", "8", f"{REPORT}|150=0", "Required tag missing"),
        ("FIX.4.4", "FIX.4.2", "AE", "", "Invalid Message Type"),
    ],
)
def test_the_versions_differ(parse, good, bad, msg_type, body, error):
    parse(good, msg_type, body)
    with pytest.raises(Exception, match=error):
        parse(bad, msg_type, body)


def test_the_acceptors_copy_ignores_a_false_length(parse, version):
    message = parse(version, "A", "98=0|108=30|95=99999|96=secret", write=acceptor_xml)
    assert message.getField(96) == "secret"


@pytest.mark.parametrize("version", VERSIONS)
def test_no_layout_names_a_tag_twice(version):
    def check(layout):
        assert len({member.tag for member in layout}) == len(layout)
        for member in layout:
            check(member.entry)

    for msg_type in layouts.msg_types(version):
        whole = layouts.header(version) + layouts.body(version, msg_type) + layouts.trailer(version)
        check(list(layouts.flat(whole)))


def test_names_are_unique():
    assert len(TAGS) == len(FIELDS)


def test_each_length_tag_leads_to_its_data():
    lengths = {tag for tag, field in FIELDS.items() if field.type == "LENGTH"}
    assert set(DATA_LENGTHS) == lengths - {TAGS["BodyLength"], TAGS["MaxMessageSize"]}
    for length, data in DATA_LENGTHS.items():
        assert FIELDS[length].name.startswith(FIELDS[data].name)


def test_label():
    assert label(9479) == "DisplayIndicator(9479)"
    assert label(32) == "LastShares(32)"
    assert label(5000) == "5000"


@pytest.mark.parametrize(
    ("tag", "value", "words"),
    [
        (35, "AE", "trade capture report"),
        (9479, "h", "hidden with multiple slide"),
        (18, "f 6", "intermarket sweep, post only"),
        (18, "f ?", "intermarket sweep, ?"),
        (18, "?", None),
        (54, "1 2", None),
        (55, "ZVZZT", None),
        (5000, "1", None),
    ],
)
def test_meaning(tag, value, words):
    assert meaning(tag, value) == words


def test_the_tables_are_safe_to_import_in_a_users_process():
    code = "import sys, fixgw.fix.dictionary; assert not {'engine', 'quickfix'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


@cache
def stock(version):
    path = STOCK / f"{version.replace('.', '')}.xml"
    if not path.exists():
        pytest.skip("the stock dictionaries come only with the official quickfix package")
    return ElementTree.parse(path).getroot()


def fields_of(root):
    return {int(field.get("number")): field for field in root.find("fields")}


def paths_in(root, xpath):
    """Every tag of a message, each as the group counts that lead to it and then the tag."""
    numbers = {field.get("name"): tag for tag, field in fields_of(root).items()}

    def walk(parent, path):
        for child in parent:
            name = child.get("name")
            if child.tag == "component":
                yield from walk(root.find(f"components/*[@name='{name}']"), path)
            else:
                yield (*path, numbers[name])
                yield from walk(child, (*path, numbers[name]))

    return set(walk(root.find(xpath), ()))


def test_numbers_and_names_match_the_stock_dictionaries():
    theirs = {}
    for name in "FIXT.1.1", "FIX.5.0SP2", "FIX.4.4", "FIX.4.2":
        theirs |= fields_of(stock(name))
    ours = {tag: field.name for tag, field in FIELDS.items() if tag < 5000}
    assert ours == {tag: theirs[tag].get("name") for tag in ours}


def test_types_and_enumerations_match_the_stock_dictionary(version):
    root = stock(version)
    assert MSG_TYPES[version] == {message.get("msgtype") for message in root.find("messages")}
    theirs = fields_of(root)
    # FIX.4.2 borrows three types from FIX.4.4, and has Cboe's trade break and purge report.
    added = {35: {"q", "r", "AF", "UCC"}, 150: {"M"}} if version == "FIX.4.2" else {}
    for tag, field in fields_of(ElementTree.fromstring(dictionary_xml(version))).items():
        if len(field) and tag in theirs:
            expected = {value.get("enum") for value in theirs[tag]} | added.get(tag, set())
            assert {value.get("enum") for value in field} == expected, label(tag)


def test_a_client_may_send_all_that_the_stock_dictionary_allows(version):
    theirs = stock(version)
    inbound = MSG_TYPES[version].intersection([*"012345ADFGHqVej", "AF"])
    parts = ["header", "trailer", *(f"messages/*[@msgtype='{type_}']" for type_ in inbound)]
    for our_version in FIX_4:
        ours = ElementTree.fromstring(dictionary_xml(our_version))
        for part in parts:
            assert paths_in(theirs, part) - paths_in(ours, part) == set(), part


def printed(name):
    return ElementTree.fromstring(dictionary_xml(name))


def members_of(element):
    return [(child.tag, child.get("name")) for child in element.iter() if child is not element]


@pytest.mark.parametrize("version", ["FIX.4.4", "FIX.5.0SP2"])
def test_an_order_is_made_of_the_standard_components(version):
    root = printed(version)
    order = members_of(root.find("messages/*[@name='NewOrderSingle']"))
    assert {("component", name) for name in ("Instrument", "Parties", "OrderQtyData")} <= set(order)
    assert not {("field", "Symbol"), ("field", "OrderQty"), ("group", "NoPartyIDs")} & set(order)
    assert ("field", "LastQty") in members_of(root.find("messages/*[@name='ExecutionReport']"))
    assert all(len(message) for message in root.find("messages"))
    assert {group.get("name")[:2] for group in root.iter("group")} == {"No"}


@pytest.mark.parametrize("name", ["FIX.4.4", "FIX.5.0SP2", "FIXT.1.1"])
def test_names_are_those_of_the_version(name):
    ours, theirs = printed(name), stock(name)
    their_fields = fields_of(theirs)
    for tag, field in fields_of(ours).items():
        assert field.get("name") == their_fields.get(tag, field).get("name")
    for component in ours.find("components"):
        assert theirs.find(f"components/*[@name='{component.get('name')}']") is not None
    for message in ours.find("messages"):
        their_name = theirs.find(f"messages/*[@msgtype='{message.get('msgtype')}']").get("name")
        # An extension pack shortened this one.
        assert message.get("name") == their_name or their_name == "MassQuoteAck"


def test_the_components_of_fix_44_hold_what_the_standard_s_do():
    ours, theirs = printed("FIX.4.4"), stock("FIX.4.4")
    sent_in_part = {"ContraGrp", "MDFullGrp", "MDIncGrp"}
    for name in {each.get("name") for each in ours.find("components")} - sent_in_part:
        mine, standard = (
            members_of(r.find(f"components/*[@name='{name}']")) for r in (ours, theirs)
        )
        from_fix_42 = [("field", "MaturityDay"), ("field", "TradingSessionID")]
        if name == "InstrmtMDReqGrp":
            mine = [member for member in mine if member not in from_fix_42]
        assert mine == standard, name


def test_a_client_may_send_all_that_stock_fix_50_allows():
    ours = ElementTree.fromstring(acceptor_xml("FIX.5.0SP2"))
    parts = [("FIXT.1.1", "header"), ("FIXT.1.1", "trailer")]
    parts += [("FIXT.1.1", f"messages/*[@msgtype='{each}']") for each in "012345A"]
    parts += [("FIX.5.0SP2", f"messages/*[@msgtype='{each}']") for each in [*"DFGHqVej", "AF"]]
    for name, part in parts:
        lacking = paths_in(stock(name), part) - paths_in(ours, part)
        assert {path for path in lacking if not is_ignored(str(path[-1]))} == set(), part


def test_the_enumerations_of_fix_50_match_the_stock_dictionary():
    ours, theirs = fields_of(printed("FIX.5.0SP2")), fields_of(stock("FIX.5.0SP2"))
    for tag in 39, 40, 54, 150, 434:
        assert {v.get("enum") for v in ours[tag]} == {v.get("enum") for v in theirs[tag]}
