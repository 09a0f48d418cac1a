"""The English and Russian words by which columns and units are known."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from minsk1.planning.model import LinkKind

# For each role, patterns from the surest to the weakest; a surer column wins over a weaker.
# A space in a pattern is optional. "label" is the id if there is no other, and else the name.
_WORK = r"(task|activity|work|job|operation)"
_OF_WORK = r"( (работы?|задачи|операции))?"
_HEADERS = {
    "id": (
        rf"({_WORK} )?(id|identifier)|n|(ид|идентификатор){_OF_WORK}",
        rf"({_WORK} )?(code|key)|(код|шифр|обозначение|индекс){_OF_WORK}|i j|arc|дуга",
        rf"({_WORK} )?(no|nr|num|number)|(no|номер){_OF_WORK}",
        r"wbs|сдр|unique id|uid",
    ),
    "serial": (r"(no|n|номер)? п п|row|line",),
    "label": (r"task|activity|job|operation|работа|задача|операция|этап", r"works?|работы"),
    "name": (
        rf"({_WORK} )?(name|title)|(название|наименование|имя){_OF_WORK}",
        rf"({_WORK} )?(description|label)|(описание|содержание|вид){_OF_WORK}",
    ),
    "from": (
        r"from( (event|node))?|i|(start|starting|begin|initial|tail|i) (event|node)"
        r"|(event|node) (i|from)|(нач|начальное|предшествующее|исходное) (событие|соб)"
        r"|событие (i|начала)|начальная вершина",
        r"tail|source|от|из|откуда",
    ),
    "to": (
        r"to( (event|node))?|j|(end|ending|finish|final|head|j) (event|node)"
        r"|(event|node) (j|to)|(кон|конечное|последующее|завершающее) (событие|соб)"
        r"|событие (j|окончания|конца)|конечная вершина",
        r"head|target|до|в|куда",
    ),
    "duration": (
        rf"({_WORK} )?(duration|dur)|[tт]( i j)?"
        rf"|(продолжительность|продолж|прод( (ть|сть))?|длительность|длит)( выполнения)?{_OF_WORK}",
        r"(original|planned|normal|estimated|expected) (duration|time)",
        rf"({_WORK} )?(time|length)|d|days|weeks|hours|months|дни|дней|недели|часы"
        rf"|(время|срок|длина)( выполнения)?{_OF_WORK}",
    ),
    "predecessors": (
        rf"(immediate )?(predecessors?|preds?)( (ids?|list|details|\d+))?"
        r"|depends( on)?|dependenc(y|ies)|after"
        rf"|preceded by|prerequisites?|preceding( ({_WORK}s?|activities))?"
        r"|(непосредственно )?(предшественник|предшествующ|предыдущ)\w{0,3}"
        r"( (работ|задач|операци)\w?)?( \d+)?|предш( работы)?"
        r"|опирается на( работы)?|зависит от|после",
        r"links|follows|связи|зависимости",
    ),
    "successors": (
        r"(immediate )?(successors?|succs?)( ids?)?|followed by"
        r"|последователи|последующие( (работы|задачи|операции))?",
    ),
    "start": (
        r"(early|earliest) start( time)?|es|[tт] ([рp] )?[нhn]|раннее начало|ранний срок начала"
        r"|время раннего начала|рн",
        r"start( time)?|начало|время начала",
    ),
    "reserve": (
        r"reserve|[pр]|free (float|slack)|(частный )?резерв( времени)?( второго (вида|рода))?",
        r"float|slack|свободный( временной)? резерв",
    ),
    "resource": (
        r"resources?( (names?|kind|type))?|ресурсы?|(вид|тип|названи[ея]) ресурс(а|ов)",
        r"trade|профессия|специальность",
    ),
    "end": (r"end|finish|конец|окончание",),
    "lag": (r"(link )?(lag|lead)( time)?|запаздывание|задержка|лаг",),
    "summary": (r"summary|суммарная задача",),
    "level": (r"outline level|уровень структуры",),
}
_RATE = (
    r"(resource )?(rate|demand|usage|intensity|units)|v( i j)?"
    r"|интенсивность( потребления)?( ресурс(а|ов))?|потребность( в ресурс(е|ах))?"
)
# A lone column of these is the plan's one resource; several are a kind each.
_WORKFORCE = (
    r"((number|no) of )?(workers?|crew( size)?|people|persons?|men|staff|labou?r(ers)?)"
    r"|manpower|workforce|headcount|team size"
    r"|((число|количество|кол во|численность) )?(рабочи[ех]|исполнител(и|ей)|человека?|чел)"
    r"|численность( бригады)?|люди|рабочая сила|бригада"
)
_PERHAPS_RATE = r"r|quantity|qty|количество|кол во"
_TRADES = (
    r"(r|v|res|resource|ресурс) \d+|(crane|machine|truck|excavator|welder|fitter|electrician"
    r"|carpenter|mason|plumber|painter|engineer)s?|equipment|краны?|машины|механизмы|оборудование"
    r"|(сварщик|монтажник|электрик|плотник|каменщик|бетонщик)и|слесари|маляры|инженеры"
)
# Numbers that planning tools export, and that are never a kind of resource.
_OTHER_NUMBERS = (
    r".*(cost|price|budget|complete|progress|priority|float|slack|finish|late|baseline|actual"
    r"|стоимость|цена|затраты|трудоемкость|приоритет|заверш|резерв|оконч|поздн).*"
    r"|unnamed \d+|index|(start|shift)( .*)?|.*reserve|ef|ls|lf|tf|ff|year|phase|level"
    r"|notes?|comments?|примечани[ея]|сдвиг|год"
)
_TIME_UNITS = {
    "minutes": r"m|mins?|minutes?|мин|минут[аыу]?",
    "hours": r"h|hrs?|hours?|ч|час(а|ы|ов|ах)?",
    "days": r"d|dys?|((work|working|business) )?days?|д|(раб(очих)? )?(дн(и|я|ей|ях)?|день)"
    r"|сут(ки|ок|ках)?",
    "weeks": r"w|wks?|weeks?|н|нед|недел(я|и|ь|ю|ях)",
    "months": r"mos?|mons?|months?|мес|месяц(а|ы|ев|ах)?",
    "elapsed days": r"ed|edays?|адн(я|ей)?|ад",
    "shifts": r"shifts?|смен(а|ы|ах)?",
    "years": r"y|yrs?|years?|год(а|ы|ах)?|лет",
    "time units": r"(time )?units?|periods?|ед",
}
# О is окончание and Н is начало; they are also typed as the Latin letters that look the same.
LINK_KINDS: dict[str, LinkKind] = {
    **{"FS": "FS", "SS": "SS", "FF": "FF", "SF": "SF"},
    **{"ОН": "FS", "НН": "SS", "ОО": "FF", "НО": "SF"},
    **{"OH": "FS", "HH": "SS", "OO": "FF", "HO": "SF"},
}
_FILLERS = re.compile(r"in|per|required|needed|в|чел|[ijtvnp]|[tv]?ij")
_LONGEST_HEADER = 120


class Meaning(NamedTuple):
    """What a header says of its column."""

    role: str
    rank: int = 0  # 0 is the surest
    kind: str = ""  # of a rate column that names its resource


def words(text: str) -> str:
    """The text as lower-case words with single spaces: "Task_Name" is "task name"."""
    text = unicodedata.normalize("NFKC", text.replace("#", "№").replace("№", " no "))
    return " ".join(re.findall(r"[^\W_]+", text.casefold().replace("ё", "е")))


@lru_cache(maxsize=4096)
def meaning(header: str) -> Meaning | None:
    """The role that a header names, with or without units and the paper's letters after it."""
    if len(header) > _LONGEST_HEADER:
        return None
    header = re.sub(r"^# (?!of )(?=\w)", "", header)  # a header written as a comment
    bare = re.split(r"[(\[,/]", header)[0]
    for form in dict.fromkeys((words(header), words(bare), _without_units(words(bare)))):
        for role, patterns in _HEADERS.items():
            for rank, pattern in enumerate(patterns):
                if _says(pattern, form):
                    return Meaning(role, rank)
        if _says(_RATE, form):
            return Meaning("rate")
        if _says(_WORKFORCE, form):
            return Meaning("rate", 1)
        if _says(_TRADES, form):
            return Meaning("rate", 1, bare.strip())
    if _says(_PERHAPS_RATE, words(bare)):
        return Meaning("rate", 2)
    if named := re.fullmatch(r"(?i)(rate|v|интенсивность|resource|ресурс)[\s_:.-]+(\w.*)", header):
        return None if is_other_number(header) else Meaning("rate", 1, named[2])
    if named := re.fullmatch(r"(?i)(\w.*?)[\s_]+rate", header):
        return Meaning("rate", 2, named[1])
    return None


def is_other_number(header: str) -> bool:
    """Whether a header is known to be something other than a resource, such as a cost."""
    return "%" in header or _says(_OTHER_NUMBERS, words(header[:_LONGEST_HEADER]))


@lru_cache(maxsize=256)
def is_rate_unit(text: str) -> bool:
    """Whether the words after a rate only say what is counted, as in "4 workers"."""
    return _says(f"{_WORKFORCE}|{_TRADES}|units?|pcs|шт|ед|рабочий", _without_units(words(text)))


@lru_cache(maxsize=256)
def time_unit(text: str) -> str | None:
    """The unit of time that the text names, such as "days" for "дн."."""
    form = words(text)
    return next((unit for unit, pattern in _TIME_UNITS.items() if _says(pattern, form)), None)


def header_unit(header: str) -> str | None:
    """The unit of time in a header such as "Duration (weeks)"."""
    return next(filter(None, map(time_unit, words(header).split()[::-1][:3])), None)


def _without_units(form: str) -> str:
    kept = form.split()
    while len(kept) > 1 and (_FILLERS.fullmatch(kept[-1]) or time_unit(kept[-1])):
        kept.pop()
    return " ".join(kept)


def _says(pattern: str, form: str) -> bool:
    return _compiled(pattern).fullmatch(form) is not None


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern.replace(" ", " ?"))
