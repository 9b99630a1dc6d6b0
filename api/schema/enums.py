"""The enums of `core` that the API shows, under their GraphQL names."""

from api.schema.declare import enum_type
from core.articles import ArticleOrder
from core.comments import CommentDecision, CommentState
from core.errors import ErrorCode
from core.evidence import MatchDecision, MatchKind, Stance, Support
from core.explanations import Part
from core.feeds import FeedKind
from core.imports import ImportKind, ImportState
from core.network import EdgeKind, NodeKind
from core.ratings import CheckKind, CheckResult
from core.review_queue import QueueKind
from core.sources import SourceOrder
from core.users import Role
from core.verdicts import Band, Basis, Label, SignalKind, Status
from core.voters import Credit
from core.votes import Choice, CrowdState


def declare_enums() -> None:
    enum_type(
        Label,
        "VerdictLabel",
        'What a verdict concludes. With the basis `MODEL`, show it to people as "likely".',
        REAL="Credible.",
        UNCERTAIN="The signals are weak or disagree.",
        FAKE="Not credible.",
        NOT_ENOUGH_EVIDENCE="There is nothing to judge it by.",
    )
    enum_type(
        Basis,
        "VerdictBasis",
        "The rule that decided a verdict.",
        REVIEW="A reviewer's decision, or a label that the operator imported.",
        FACT_CHECK="It is a copy of a fact-checked claim or of a reviewed article.",
        CROWD="Established readers agree.",
        MODEL="An estimate from the weighted signals.",
        NONE="There is no signal, or only the article's tone.",
    )
    enum_type(
        Status,
        "VerificationStatus",
        "Whether someone has checked the article.",
        VERIFIED="Found real by a review or a fact-check.",
        CLAIM="Not settled by a review or a fact-check.",
        FAKE="Found fake by a review or a fact-check.",
    )
    enum_type(
        Band,
        "FeedbackBand",
        "Names for ranges of feedback. They say nothing about anyone's intent.",
        INFORMATION="Above the threshold, by default 0.2.",
        MISINFORMATION="Near zero: the article itself shows little either way.",
        DISINFORMATION="Below the negative of the threshold.",
    )
    enum_type(
        SignalKind,
        "SignalKind",
        "The five things that a verdict weighs.",
        MESSAGE="The wording.",
        FACTS="Fact-checks and decided articles that match.",
        CONTEXT="The presentation.",
        SOURCE="The publisher's record.",
        CROWD="Readers' votes.",
    )
    enum_type(
        MatchKind,
        "MatchKind",
        "How close a match is.",
        COPY="Nearly the same words.",
        SAME_CLAIM="It asserts the same claim in other words.",
        RELATED="It may be on the same subject, or it does not assert the claim. Never counted.",
    )
    enum_type(
        MatchDecision,
        "MatchDecision",
        "What a reviewer decided of a match.",
        CONFIRMED="The article makes this claim, and takes the fact-check's verdict.",
        REJECTED="It does not. The match neither counts nor is shown.",
    )
    enum_type(
        Choice,
        "VoteChoice",
        "What a reader or a reviewer makes of an article.",
        REAL="It is true.",
        FAKE="It is false.",
        UNCERTAIN="It cannot be told, or it is partly true.",
    )
    enum_type(
        ArticleOrder,
        "ArticleOrder",
        "The orders of the article list.",
        NEWEST="Last submitted first.",
        MOST_REQUESTED="By `requestCount`.",
        TRENDING="By the number of distinct requests. Recent ones count most.",
        VERIFIED_FIRST="Verified, then claims, then fakes; the newest first within each.",
    )
    enum_type(
        Stance,
        "Stance",
        "Whether a model finds that a text agrees with the claim that it matches.",
        AGREES="The text says what the claim says.",
        CONTRADICTS="It denies the claim. The match does not count.",
        NEUTRAL="It asks about or reports the claim, or is unclear. The match does not count.",
    )
    enum_type(
        Support,
        "ClaimSupport",
        "Whether the reference passages support a sentence.",
        SUPPORTED="A reference bears it out.",
        REFUTED="A reference contradicts it.",
        UNSETTLED="No reference settles it, which is no reason to doubt it.",
    )
    enum_type(
        SourceOrder,
        "SourceOrder",
        "The orders of the source list.",
        MOST_ARTICLES="By stored articles.",
        MOST_TRUSTED="Highest trust first; unknown last.",
        LEAST_TRUSTED="Lowest trust first; unknown last.",
    )
    enum_type(
        CheckKind,
        "SourceCheckKind",
        "The checks of a source.",
        RATED="It is rated as reliable.",
        LOOK_ALIKE="Its name imitates no trusted site.",
        ADDRESS="It stays in one network. This never moves a score.",
        HEADLINE="A trusted site carries one of its headlines.",
        AUTHOR="Reviewers rated its authors as reliable.",
        CONTENT="Its reviewed articles were real.",
    )
    enum_type(
        CheckResult,
        "SourceCheckResult",
        "The result of a check.",
        PASSED="It speaks for the source.",
        FAILED="It speaks against the source.",
        UNKNOWN="Too little is known, which is no reason for doubt.",
    )
    enum_type(
        QueueKind,
        "ReviewQueueKind",
        "What is queued for review.",
        SOURCE="A site without a rating.",
        AUTHOR="An author without a rating.",
        ARTICLE="An undecided article that is disputed or much requested, with its rewordings.",
        MATCH="A much-requested article that may repeat a checked claim.",
        CHECKER="A site whose fact-checks do not count until it is approved.",
        REPORT="An article that readers have reported for exposing private details.",
    )
    enum_type(
        ImportKind,
        "ImportKind",
        "What a file holds.",
        ARTICLES="Articles, with or without labels.",
        FACT_CHECKS="Fact-checks.",
        REFERENCES="Texts that you hold to be true.",
        SOURCES="A list of rated sources.",
    )
    enum_type(
        ImportState,
        "ImportState",
        "How far an import has come.",
        WAITING="No worker has begun it.",
        RUNNING="It is being read and stored.",
        DONE="All its good rows are stored.",
        REFUSED="The file could not be read. `error` says why.",
    )
    enum_type(
        FeedKind,
        "FeedKind",
        "What a feed holds.",
        ARTICLES="Articles, as RSS or Atom.",
        FACT_CHECKS="A file of fact-checks, or RSS or Atom whose pages carry ClaimReview.",
        SOURCES="A list of rated sources.",
    )
    enum_type(
        NodeKind,
        "NetworkNodeKind",
        "What a node of the network is.",
        SOURCE="A site.",
        TRACKER="An analytics or advertising account.",
        ADDRESS="An IP address.",
    )
    enum_type(
        EdgeKind,
        "NetworkEdgeKind",
        "What ties two nodes.",
        IMITATES="Its name resembles the other's.",
        COPIES="It published the other's articles later.",
        USES="Its pages carry the account's id.",
        LINKS_TO="Its articles link to the other.",
        RESOLVES_TO="DNS gave this address for it.",
    )
    enum_type(
        CrowdState,
        "ConsensusState",
        "Whether the crowd has decided.",
        GATHERING="Too few established voters agree yet.",
        DECIDED="Enough established voters agree, and not from one camp alone.",
        DISPUTED="Established voters are split. The article is queued for review.",
    )
    enum_type(
        Credit,
        "VoteCredit",
        "What a vote did for its voter's reputation.",
        RIGHT="A later review or fact-check agreed with it.",
        WRONG="A later review or fact-check disagreed with it.",
        OPEN="No effect: there is no outcome, or the vote or the outcome is uncertain.",
        LATE="No effect: the outcome may have been known already.",
        ECHO="No effect: it agreed with the verdict that was shown.",
        CONNECTED="No effect: the voter is tied to the article's submitter, or reviewed it.",
    )
    enum_type(
        CommentState,
        "CommentState",
        "Whether a comment is shown, and if not, why.",
        VISIBLE="It has been delivered, and everyone can see it.",
        CHALLENGED="Suspected as spam; it waits for its sender to answer a challenge.",
        HELD="Plainly spam; it waits for a moderator.",
        REMOVED="A moderator removed it.",
    )
    enum_type(
        CommentDecision,
        "CommentDecision",
        "What a moderator does with a comment.",
        APPROVE="Show it. The spam filter can learn from this.",
        SPAM="Remove it as spam. The spam filter can learn from this.",
        REMOVE="Remove it for another reason.",
    )
    enum_type(Part, "ArticlePart", "A part of an article.", TITLE="`title`.", TEXT="`text`.")
    enum_type(
        Role,
        "Role",
        "What an account may do. Each role includes those before it.",
        READER="Can vote and comment.",
        REVIEWER="Can review articles and attribute them to sources.",
        ADMIN="Can administer the site.",
    )
    enum_type(
        ErrorCode,
        "ErrorCode",
        "Why something was not done.",
        INVALID="The input is wrong; the message says how.",
        TOO_LARGE="The input or the query is past a limit.",
        NOT_FOUND="Nothing has that id.",
        TAKEN="The name belongs to someone else.",
        UNAUTHENTICATED="The token or password is missing, wrong or expired.",
        FORBIDDEN="The account's role is not enough.",
        RATE_LIMITED="Too many calls; wait and try again.",
        BUSY="The server's queue is full; try again shortly.",
        FETCH_FAILED="The link gave no article; paste the text.",
        UNAVAILABLE="The database is not answering; try again shortly.",
        INTERNAL="A fault in the server. It is logged under the request id in the message.",
    )
