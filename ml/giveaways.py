"""Removes giveaways: parts of a text that reveal its publisher, not how it is written.

Labelled corpora mostly take their real and their fake articles from different publishers, so a
model that sees a dateline or an image credit learns that and little else. It could then be fooled
by pasting one in. Every repeat in these patterns is bounded or cannot be retried, so that time
stays linear. They expect single spaces.
"""

import re

_OUTLETS = (
    "Reuters|(?:The )?Associated Press|Agence France-Presse|Bloomberg|Breitbart(?: News)?"
    "|(?:The )?New York (?:Times|Post)|(?:The )?Washington (?:Post|Times|Examiner)"
    "|(?:The )?Wall Street Journal|USA Today|Fox News|(?:ABC|CBS|NBC|BBC) News|Politico"
    "|(?:The )?Huffington Post|HuffPost|BuzzFeed|Daily (?:Mail|Caller|Wire|Beast)|Infowars"
    "|21st Century Wire|21Wire|Gateway Pundit|Eagle Rising|Addicting Info|Occupy Democrats"
    "|Freedom Daily|Right Wing News|Gossip Cop|Hollywood ?Life(?:rs)?|Radar ?Online|Us Weekly"
    "|E! (?:News|Online)|Entertainment Tonight|Getty(?: Images)?|Flickr|Shutterstock|Wikimedia"
    "|Kompas|Detik(?:com|news)|Tribunnews|Liputan6|Okezone|Republika|Sindonews|TurnBackHoax"
)
_INITIALS = "AP|AFP|UPI|CNN|BBC|ABC|CBS|NBC|MSNBC|NPR|TMZ"
_NAME = r"[A-Z][\w.'’-]{0,24}"

_DATELINE = re.compile(
    rf"^(?:{_NAME}[ ,/]{{1,2}}){{0,6}}\((?i:{_OUTLETS}|{_INITIALS})\) ?[-–—:]{{0,2}}"
    r"|^(?:[A-Z][A-Z.]{1,24}[ ,/]{1,2}){1,4}(?:[A-Z][a-z.]{1,14} )?[-–—]{1,2} "
)
_ADDRESS = re.compile(
    r"(?:https?://|www\.|pic\. ?twitter\. ?com)\S*"
    r"|(?<![\w.-])[\w.-]{1,64}(?:@[\w.-]{1,64}|\.(?:com|org|net|gov|info|co|tv)\b(?:/\S*)?)"
    r"|@\w{1,30}",
    re.IGNORECASE,
)
_CREDIT = re.compile(
    r"(?i:featured? (?:image|photo)(?: (?:via|by|from|credit))?:?"
    r"|\b(?:image|photo|screenshot|screengrab|screen capture)s?(?: (?:via|by|credit):?|:)"
    r"|\b(?:via|source|h/t|read more|contributing|baca juga|sumber):"
    r"|\b(?:additional )?(?:reporting|editing) by)"
    rf"(?:[ /]{_NAME}){{0,4}}"
    r"|(?i:[\[(](?:videos?|watch|photos?|images?|tweets?|details)[\])])"
)
_OUTLET = re.compile(rf"\(?\b(?:(?i:{_OUTLETS})|{_INITIALS})\b\)?")
_FURNITURE = re.compile(
    r"\b(?:story continue[sd] below|advertisement|click here|share this(?: article| story| post)?"
    r"|follow (?:\w{1,20} ){0,3}on (?:twitter|facebook|instagram))\b",
    re.IGNORECASE,
)
_GIVEAWAYS = (_DATELINE, _ADDRESS, _CREDIT, _OUTLET, _FURNITURE)
# Whether to write U.S. or US is a matter of house style.
DOTTED_INITIALS = re.compile(r"\b(?:[A-Z]\. ?){1,3}[A-Z]\.")


def without_giveaways(text: str) -> str:
    for pattern in _GIVEAWAYS:
        text = pattern.sub(" ", text)
    text = DOTTED_INITIALS.sub(lambda initials: re.sub("[. ]", "", initials[0]), text)
    return " ".join(text.split()).strip(" -–—|")


def blanked(text: str) -> str:
    """Replace the giveaways with spaces, so that everything else keeps its position."""
    for pattern in _GIVEAWAYS:
        text = pattern.sub(lambda found: " " * len(found[0]), text)
    return text
