"""Recognises the notices that sites show in place of an article, such as paywalls."""

import re
from enum import Enum

from core.text import normalised


class Notice(Enum):
    MISSING = "The site says that the page was not found"
    CHALLENGE = "The site shows a check for bots instead of the article"
    PAYWALL = "The article is behind a paywall or a login"
    CONSENT = "The site asks for consent to cookies instead of showing the article"


# These match a site addressing its reader. An article on the subject reports or quotes instead.
_SENTENCES = {
    Notice.MISSING: (
        r"(?:page|article|story|content|url) (?:that )?you(?:'re| are| were|'ve| have)? "
        r"(?:looking for|requested|asked for|wanted|tried|trying)",
        r"we (?:can't|cannot|can not|couldn't|could not|were unable to|are unable to) "
        r"(?:seem to )?(?:find|locate) (?:the|that|this) (?:page|article|story)",
        r"(?:this|that|the requested) (?:page|article|story|url) (?:\S+ )?(?:does not exist"
        r"|doesn't exist|no longer exists|is no longer|(?:was|could|can) ?(?:not|n't|'t) "
        r"(?:be )?found|has been (?:removed|deleted|moved))",
        r"nothing was found at this",
        r"halaman (?:yang anda|tidak ditemukan)|seite (?:wurde|konnte) (?:leider )?nicht gefunden",
        r"página que (?:buscas?|você procura)|page que vous (?:re)?cherchez|страница не найдена",
    ),
    Notice.CHALLENGE: (
        r"(?:verify|verifying|confirm|prove) (?:that )?you(?: are|'re) (?:a human|human|not a)",
        r"checking (?:your browser|if the site connection)|security of your connection",
        r"(?:please|you need to|you must) (?:enable|turn on) (?:javascript|js\b)",
        r"enable javascript and cookies|unusual (?:traffic|activity) from your",
        r"you have been blocked|you don't have permission to access|complete the security check",
    ),
    Notice.PAYWALL: (
        r"(?:subscribe|(?:sign|log) ?(?:in|up)|register|create an? (?:free )?account"
        r"|become a (?:member|subscriber))\b[^.!?]{0,40} to (?:continue|keep reading|unlock"
        r"|read (?:on\b|more(?! \w)|this|the (?:full|rest|whole)))",
        r"to (?:continue|keep) reading\b[^.!?]{0,40}(?:subscri|sign|log|regist)",
        r"(?:this|the full|the rest of this) (?:article|story|content|post) is [^.!?]{0,40}"
        r"(?:subscribers|members)",
        r"you(?:'ve| have) (?:reached|read|used) [^.!?]{0,40}(?:limit|free (?:articles|stories))",
        r"(?:berlangganan|masuk) untuk (?:membaca|melanjutkan|lanjut)|réservée? aux abonnés",
        r"suscríbete para (?:seguir|continuar)|assine para continuar|um weiterzulesen",
    ),
    Notice.CONSENT: (
        r"\b(?:we|our partners|(?:this|our) (?:web)?site) (?:also )?(?:uses?|stores?|sets?)\b"
        r"[^.!?]{0,40}(?:cookies|your device|a device)",
        r"we (?:value|respect|care about) your privacy|(?:accept|reject) all cookies",
        r"by (?:clicking|continuing|selecting)\b[^.!?]{0,80}you (?:agree|consent|accept)",
        r"(?:manage|change|withdraw) your (?:consent|(?:cookie|privacy) \w+)",
        r"kami menggunakan (?:cookie|kuki)|wir (?:verwenden|nutzen) cookies",
        r"nous utilisons des cookies|(?:utilizamos|usamos) cookies|мы используем (?:файлы )?cookie",
    ),
}
_TITLES = {
    Notice.MISSING: (
        r"(?:(?:oops|sorry|error|http|404|410) )*(?:404|410|error|(?:(?:this|that|the) )?"
        r"(?:(?:page|article|story|file|content) )?(?:not found|unavailable|does(?: not|n t) exist"
        r"|(?:can t|cannot|could not) be found)|nothing found)(?: 404| error)*",
        r"(?:404 )?(?:halaman tidak ditemukan|seite nicht gefunden|página no encontrada"
        r"|página não encontrada|page (?:introuvable|non trouvée)|страница не найдена"
        r"|ページが見つかりません|页面不存在)",
    ),
    Notice.CHALLENGE: (
        r"just a moment|attention required(?: cloudflare)?|access denied|(?:403 )?forbidden",
        r"are you a (?:robot|human)|security check|human verification|pardon our interruption",
    ),
    Notice.PAYWALL: (r"subscribe(?: to (?:read|continue(?: reading)?))?|(?:log|sign) ?in",),
    Notice.CONSENT: (
        r"before you continue(?: to \w+(?: \w+){0,2})?|we (?:value|care about) your privacy",
        r"(?:your )?(?:cookie|privacy) (?:consent|settings|choices|preferences|notice)|consent",
    ),
}
_IN_SENTENCE = {notice: re.compile("|".join(forms)) for notice, forms in _SENTENCES.items()}
_AS_TITLE = {notice: re.compile("|".join(forms)) for notice, forms in _TITLES.items()}
_QUOTATION = re.compile(r"[\"“„«][^\"“”«»]{0,300}[\"“”»]|(?<!\w)'(?:[^']|'(?=\w)){0,300}'")
_REPORTED = re.compile(r"\b(?:said|says|told|wrote|according to|asked to|asks? (?:them|readers))\b")
_LONGEST = 1_000


def notice_in(paragraph: str) -> Notice | None:
    plain = normalised(paragraph[:_LONGEST]).replace("’", "'").replace("‘", "'")
    own_words = _QUOTATION.sub(" ", plain)
    if _REPORTED.search(own_words):
        return None
    return next((notice for notice, form in _IN_SENTENCE.items() if form.search(own_words)), None)


def notice_titled(title: str) -> Notice | None:
    """Match only a title that is wholly a notice, since a headline may mention the same words."""
    words = " ".join(re.findall(r"\w+", normalised(title)))
    return next((notice for notice, form in _AS_TITLE.items() if form.fullmatch(words)), None)
