"""Built-in lists of outlets, domain endings and words for the look-alike rules."""


def _listed(text: str) -> frozenset[str]:
    return frozenset(text.split())


# These names are protected from imitation. Being listed here is not a rating.
OUTLETS = _listed("""
    abc.net.au abcnews.com afp.com aljazeera.com aljazeera.net ansa.it antaranews.com ap.org
    apnews.com asahi.com bbc.co.uk bbc.com bild.de bloomberg.com cbc.ca cbsnews.com cnbc.com
    cnbcindonesia.com cnn.com cnnindonesia.com corriere.it dailymail.co.uk dailymail.com detik.com
    dw.com dw.de economist.com elmundo.es elpais.com euronews.com faz.net forbes.com foxnews.com
    france24.com ft.com go.com guardian.co.uk haaretz.com huffingtonpost.com huffpost.com
    independent.co.uk kompas.com kompas.id kompas.tv latimes.com lefigaro.fr lemonde.fr
    leparisien.fr liputan6.com msnbc.com nbcnews.com newsweek.com newyorker.com nhk.or.jp npr.org
    nypost.com nytimes.com pbs.org politico.com politico.eu repubblica.it reuters.com scmp.com
    smh.com.au spiegel.de straitstimes.com sueddeutsche.de tagesschau.de telegraph.co.uk tempo.co
    theatlantic.com theglobeandmail.com theguardian.com thehindu.com thejakartapost.com
    thetimes.co.uk thetimes.com usatoday.com washingtonpost.com welt.de wsj.com zeit.de
""")

# Countries' endings that are sold to the world at large, so they suggest no national edition.
OPEN_COUNTRIES = _listed("ai cc cf cm co fm ga gq io la ly me ml nu om pm pw su tk to tv vc ws")

# Second-level names that only governments and universities can get.
CLOSED_ENDINGS = _listed("ac edu go gob gouv gov govt int mil")

# Words added to a name to make it pass for a section, an edition or the outlet itself.
PADDING = _listed("""
    the my real official online live web site app digital mobile login secure account support
    news breaking latest daily today now update updates alert alerts report reports headlines
    press media tv video world global international edition politics business
    com net org co info 24 247 365 us usa uk eu en
    english arabic french german spanish russian persian indonesia
    berita terkini noticias nachrichten
""")

# Words that many unrelated outlets are named by. Nobody owns a name that is one of them.
COMMON = PADDING | _listed("""
    advertiser advocate age american beacon bulletin business capital chronicle citizen city
    courier current democrat dispatch eagle echo enterprise examiner express focus forward gazette
    globe guardian health herald history independent inquirer insider journal leader ledger life
    local mail mercury messenger metro mirror money monitor nation national nature observer
    outlook patriot people pioneer post record recorder register reporter republic republican
    review science sentinel space spectator sport sports standard star state sun telegram
    telegraph time times tribune union voice weather week weekly
""")
