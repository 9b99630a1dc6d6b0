"""Ratings that fact-checkers use, by language. Case, accents and punctuation do not matter."""

FALSE = {
    "en": "false, fake, fake news, hoax, untrue, not true, incorrect, not correct, wrong, "
    "inaccurate, mostly false, largely false, really false, totally false, completely false, "
    "entirely false, pants on fire, pants fire, four pinocchios, 4 pinocchios, fabricated, "
    "fabrication, fabricated content, false claim, false information, fake quote, fake photo, "
    "fake video, altered, altered photo, altered image, altered video, doctored, manipulated, "
    "manipulated media, misattributed, incorrect attribution, scam, debunked, refuted, refutes, "
    "misinformation, disinformation, lie, made up",
    "es": "falso, falsa, bulo, mentira, incorrecto, noticia falsa, no es cierto, no es verdad, "
    "no es verdadero, montaje, manipulado, alterado, estafa, timo, mayormente falso",
    "pt": "falso, errado, boato, golpe, montagem, incorreto, não é verdade, não é verdadeiro",
    "fr": "faux, fausse, infox, intox, canular, arnaque, plutôt faux, photomontage, "
    "ce n'est pas vrai, pas vrai",
    "de": "falsch, größtenteils falsch, frei erfunden, erfunden, fälschung, gefälscht, "
    "falschmeldung, manipuliert, unwahr, nicht wahr, stimmt nicht, falsches zitat",
    "hi": "गलत, झूठ, झूठा, फर्जी, फेक, असत्य, गलत दावा, फर्जी खबर, सच नहीं",
    "bn": "মিথ্যা, মিথ্যে, ভুল, ভুয়া, ভুয়ো, অসত্য, বানোয়াট, সত্য নয়",
    "ar": "زائف, خطأ, خاطئ, كاذب, كذب, مفبرك, مزيف, غير صحيح, ملفق",
    "zh": "錯誤, 错误, 不實, 不实, 謠言, 谣言, 假, 虛假, 虚假, 假消息, 假新聞, 假新闻, 詐騙, 诈骗",
    "id": "salah, hoaks, palsu, bohong, keliru, tidak benar, berita bohong, disinformasi, "
    "misinformasi, fitnah, penipuan, konten palsu, konten tiruan, konten yang dimanipulasi",
}

TRUE = {
    "en": "true, real, correct, accurate, mostly true, largely true, mostly correct, "
    "mostly accurate, really true, completely true, correct attribution, legit, genuine, "
    "authentic, geppetto checkmark, supported, supports",
    "es": "verdadero, verdadera, cierto, verdad, correcto, mayormente verdadero",
    "pt": "verdadeiro, verdadeira, verdade, correto, fato, comprovado",
    "fr": "vrai, vraie, exact, plutôt vrai",
    "de": "wahr, richtig, stimmt, korrekt, größtenteils richtig",
    "hi": "सच, सही, सत्य",
    "bn": "সত্য, সত্যি, সঠিক",
    "ar": "صحيح, حقيقي",
    "zh": "正確, 正确, 屬實, 属实, 真實, 真实, 真",
    "id": "benar, fakta, valid, asli",
}

# Satire is here too: it is not true, but whoever wrote it did not claim so.
MIXED = {
    "en": "mixed, mixture, half true, half false, partly true, partly false, partially true, "
    "partially false, partly correct, barely true, not entirely true, not quite true, "
    "true but misleading, misleading, missing context, needs context, lacks context, "
    "out of context, false context, miscaptioned, exaggerated, exaggeration, exaggerates, "
    "understated, distorts the facts, cherry picks, outdated, disputed, unproven, unverified, "
    "unverifiable, unsupported, unsubstantiated, unfounded, no evidence, not enough evidence, "
    "not enough info, insufficient evidence, inconclusive, uncertain, two pinocchios, "
    "three pinocchios, satire, labeled satire, labelled satire, originated as satire, parody",
    "es": "engañoso, engañosa, verdad a medias, media verdad, parcialmente falso, "
    "parcialmente verdadero, verdadero pero, sin contexto, falta contexto, fuera de contexto, "
    "exagerado, impreciso, discutible, cuestionable, sin pruebas, sin evidencia, sátira",
    "pt": "enganoso, não é bem assim, distorcido, sem contexto, fora de contexto, "
    "descontextualizado, verdadeiro mas, insustentável, subestimado, contraditório, sem provas",
    "fr": "trompeur, partiellement faux, partiellement vrai, en partie faux, en partie vrai, "
    "contexte manquant, hors contexte, exagéré, imprécis, sans preuve, invérifiable, infondé",
    "de": "irreführend, teilweise falsch, teilweise richtig, teils teils, fehlender kontext, "
    "falscher kontext, unbelegt, unbewiesen, keine belege, übertrieben",
    "hi": "भ्रामक, आधा सच, अर्धसत्य, आंशिक रूप से गलत, अपुष्ट, व्यंग्य",
    "bn": "বিভ্রান্তিকর, আংশিক মিথ্যা, আংশিক সত্য, অর্ধসত্য, ব্যঙ্গ",
    "ar": "مضلل, زائف جزئيا, صحيح جزئيا, سياق ناقص, غير مؤكد, ساخر",
    "zh": "部分錯誤, 部分错误, 部分正確, 部分正确, 證據不足, 证据不足, 誤導, 误导, 事實釐清, 存疑",
    "id": "menyesatkan, sesat, sebagian benar, sebagian salah, belum terbukti, tidak terbukti, "
    "belum ada bukti, konteks keliru, konteks yang salah, konten yang menyesatkan, satir, parodi",
}

OPENERS = (
    "this claim is, the claim is, this is, that is, that's, it is, it's, rated, "
    "esto es, es, isso é, é, c'est, das ist, ini"
)
"""Words that can come before a rating without changing its meaning."""

HEADINGS = "rating, our rating, verdict, our verdict, fact check, conclusion, bewertung"

DENIALS = "no, not, não, non, nein, tidak, bukan"

CONTRASTS = "but, however, although, though, except, pero, mas, porém, mais, aber, tetapi, namun"
