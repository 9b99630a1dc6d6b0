"""Queries, mutations and subscriptions."""

from api.resolvers import (
    accounts,
    articles,
    comments,
    events,
    evidence,
    file_imports,
    integrations,
    nodes,
    reviewing,
    sources,
    spread,
    votes,
)
from api.resolvers import feeds as subscriptions
from api.resolvers.articles import topics
from api.resolvers.outcomes import mutation
from api.resolvers.site import site
from api.resolvers.stats import overview, trending_fakes
from api.schema.account import Account
from api.schema.article import Article, ArticleConnection, CheckAnswer
from api.schema.comment import Comment, ModerationActionConnection, QueuedComment, SpamCheck
from api.schema.declare import field, object_type, subscription
from api.schema.event import VerdictEvent, VerdictEventConnection
from api.schema.evidence import FactCheckConnection, FactCheckMatch, UnknownRating
from api.schema.feed import Feed
from api.schema.file_import import FileImport
from api.schema.network import SourceNetwork
from api.schema.node import Node
from api.schema.payloads import (
    ApiKeyPayload,
    ArticlePayload,
    ArticlesPayload,
    AuthorPayload,
    AuthPayload,
    CommentPayload,
    DeletionPayload,
    FactCheckPayload,
    FeedPayload,
    FeedsPayload,
    FileImportPayload,
    RatingMeaningPayload,
    SourcePayload,
    UserPayload,
    WebhookPayload,
)
from api.schema.reviewing import ReviewQueueItem
from api.schema.site import Site
from api.schema.source import Source, SourceConnection, SourceTrustEvent
from api.schema.spread import Growth
from api.schema.stats import Stats
from api.schema.topic import Topic
from api.schema.user import User, UserConnection
from core.users import Role


@object_type
class Query:
    """Queries need no account, unless they name a role."""

    node: Node | None = field("Any object by its id.", nodes.node)
    article: Article | None = field(
        "By id or by any spelling of its URL. Null when unknown; never fetches.", articles.article
    )
    check: CheckAnswer = field(
        "Judge a text, a link or a picture as `submitArticle` would, and store nothing. A text "
        "that is public already counts as a request.",
        articles.check_article,
    )
    articles: ArticleConnection = field("Stored articles, up to 100 a page.", articles.articles)
    source: Source | None = field(
        "A source by domain, host name or URL. An unknown one is returned too, but not stored.",
        sources.source,
    )
    sources_by_domain: list[Source | None] = field(
        "Up to 100 sources, in the order asked. Null for an invalid address.", sources.by_domains
    )
    source_network: SourceNetwork = field(
        "Up to 200 nodes, within up to 3 steps of a source.", sources.network
    )
    sources: SourceConnection = field("Sources with articles or a rating.", sources.sources)
    review_queue: list[ReviewQueueItem] = field(
        "What to review, most useful first. `includeNew` adds rumours that only one or two have "
        "asked about. Needs the reviewer role.",
        reviewing.review_queue,
    )
    feeds: list[Feed] = field("The polled feeds. Needs the admin role.", subscriptions.list_feeds)
    unknown_ratings: list[UnknownRating] = field(
        "Ratings that were not understood, the commonest first. Needs the reviewer role.",
        evidence.unknown_ratings,
    )
    imports: list[FileImport] = field(
        "The files of `importFile`, latest first. Needs the admin role.", file_imports.latest
    )
    fact_checks: FactCheckConnection = field("Fact-checks, latest first.", evidence.listed)
    growing: list[Growth] = field(
        "The articles whose distinct requests grew most in the last `days`.", spread.growing
    )
    search_fact_checks: list[FactCheckMatch] = field(
        "The fact-checks that a text matches, best first. Stores nothing.", evidence.search
    )
    site: Site = field("This server.", site)
    topics: list[Topic] = field("The ten topics that articles are sorted into.", topics)
    me: User | None = field("The account of the token that was sent.", accounts.me)
    account: Account = field("The caller's own data. Needs the reader role.", accounts.account)
    user: User | None = field("A user by name, in any letter case.", accounts.by_name)
    users: UserConnection = field(
        "Accounts, newest first. `search` is part of a name. Needs the admin role.", accounts.listed
    )
    verdict_cursor: str = field(
        "The current end of the verdict log. Pass it as `after` to `verdictUpdated` or "
        "`verdictEvents`, to miss nothing from now on.",
        events.head_cursor,
    )
    comment_cursor: str = field(
        "The current end of the comment log. Read it before `comments`, and pass it as `after` to "
        "`commentPosted`, to miss none.",
        comments.head_cursor,
    )
    check_spam: SpamCheck = field(
        "Run the spam filter on up to 2,000 characters. Stores nothing.", comments.check_spam
    )
    comment_queue: list[QueuedComment] = field(
        "Comments to moderate, longest waiting first. Needs the reviewer role.",
        comments.comment_queue,
    )
    moderation_log: ModerationActionConnection = field(
        "What moderators did, latest first. Needs the reviewer role.", comments.moderation_log
    )
    stats: Stats = field("Totals, and verdicts by day and by topic.", overview)
    trending_fakes: list[Article] = field(
        "`FAKE` articles, ranked by distinct requests in the last week. Recent ones count most.",
        trending_fakes,
    )
    verdict_events: VerdictEventConnection = field(
        "What `verdictUpdated` sends, for clients that poll. Oldest first, up to 1,000 a page.",
        events.verdict_events,
    )


@object_type
class Mutation:
    """A mutation reports mistakes in its payload's `errors`."""

    register: AuthPayload = mutation("Make a reader's account.", accounts.register, needs=None)
    login: AuthPayload = mutation("Get a token.", accounts.login, needs=None)
    submit_article: ArticlePayload = mutation(
        "Submit an article and get its verdict. A known article is not analysed again.",
        articles.submit_article,
        needs=None,
    )
    submit_articles: ArticlesPayload = mutation(
        "Submit up to 100 articles at once.", articles.submit_articles, needs=None
    )
    cast_vote: ArticlePayload = mutation("Vote on an article.", votes.cast_vote, needs=Role.READER)
    retract_vote: ArticlePayload = mutation(
        "Take back a vote, if there is one.", votes.retract_vote, needs=Role.READER
    )
    review_article: ArticlePayload = mutation(
        "Decide an article's verdict.", votes.review_article, needs=Role.REVIEWER
    )
    withdraw_review: ArticlePayload = mutation(
        "Withdraw all of an article's reviews.", votes.withdraw_review, needs=Role.REVIEWER
    )
    decide_match: ArticlePayload = mutation(
        "Confirm or reject a match, attach a fact-check that was missed, or undo any of these.",
        evidence.decide_match,
        needs=Role.REVIEWER,
    )
    add_fact_check: FactCheckPayload = mutation(
        "Add a fact-check. Stored articles that it matches are judged again.",
        evidence.add_fact_check,
        needs=Role.REVIEWER,
    )
    withdraw_fact_check: FactCheckPayload = mutation(
        "Withdraw a fact-check. Articles that relied on it are judged again.",
        evidence.withdraw_fact_check,
        needs=Role.REVIEWER,
    )
    approve_fact_checker: SourcePayload = mutation(
        "Let a site's own fact-checks count, or stop them.",
        evidence.approve_fact_checker,
        needs=Role.REVIEWER,
    )
    rate_source: SourcePayload = mutation(
        "Rate a source. Its articles are judged again.", reviewing.rate_source, needs=Role.REVIEWER
    )
    rate_author: AuthorPayload = mutation(
        "Rate an author. Their articles are judged again.",
        reviewing.rate_author,
        needs=Role.REVIEWER,
    )
    map_rating: RatingMeaningPayload = mutation(
        "Say what one publisher's rating means, for its stored and its later fact-checks.",
        evidence.map_rating,
        needs=Role.REVIEWER,
    )
    add_feed: FeedPayload = mutation(
        "Subscribe to a feed. `rating` is for a list of sites that gives none.",
        subscriptions.add_feed,
        needs=Role.ADMIN,
    )
    remove_feed: FeedPayload = mutation(
        "Stop polling a feed. Its articles stay, and without `withdraw` so does all else.",
        subscriptions.remove_feed,
        needs=Role.ADMIN,
    )
    poll_feeds: FeedsPayload = mutation(
        "Have every feed polled now.", subscriptions.poll_feeds, needs=Role.ADMIN
    )
    add_starter_set: FeedsPayload = mutation(
        "Subscribe to `Site.starterSet`, and approve established fact-checkers.",
        subscriptions.add_starter_set,
        needs=Role.ADMIN,
    )
    post_comment: CommentPayload = mutation(
        "Post a comment. Suspected spam gets a challenge.", comments.post_comment, needs=Role.READER
    )
    answer_challenge: CommentPayload = mutation(
        "Answer a challenge, so that its comment is delivered.",
        comments.answer_challenge,
        needs=Role.READER,
    )
    report_comment: CommentPayload = mutation(
        "Report a comment to the moderators.", comments.report_comment, needs=Role.READER
    )
    moderate_comment: CommentPayload = mutation(
        "Approve or remove a comment.", comments.moderate_comment, needs=Role.REVIEWER
    )
    block_user: UserPayload = mutation(
        "Block or unblock an account.", comments.block_user, needs=Role.ADMIN
    )
    establish_voter: UserPayload = mutation(
        "Let a voter count before they have a record.", comments.establish_voter, needs=Role.ADMIN
    )
    set_role: UserPayload = mutation(
        "Change an account's role.", comments.set_role, needs=Role.ADMIN
    )
    remove_article: DeletionPayload = mutation(
        "Delete an article with its votes and comments. With `keepOut`, a hash of its text is kept "
        "and that text cannot be published again.",
        comments.remove_article,
        needs=Role.ADMIN,
    )
    allow_article: DeletionPayload = mutation(
        "Let a text that was kept out be published again.", comments.allow_article, needs=Role.ADMIN
    )
    report_article: ArticlePayload = mutation(
        "Tell the reviewers that an article exposes private details.",
        comments.report_article,
        needs=Role.READER,
    )
    dismiss_reports: ArticlePayload = mutation(
        "Keep a reported article, and take it out of the queue.",
        comments.dismiss_reports,
        needs=Role.REVIEWER,
    )
    import_file: FileImportPayload = mutation(
        "Import a file in the background.", file_imports.import_file, needs=Role.ADMIN
    )
    create_api_key: ApiKeyPayload = mutation(
        "Make an API key.", integrations.create_api_key, needs=Role.READER
    )
    revoke_api_key: DeletionPayload = mutation(
        "Revoke an API key. It stops working at once.",
        integrations.revoke_api_key,
        needs=Role.READER,
    )
    create_webhook: WebhookPayload = mutation(
        "Have verdict events posted to a URL.", integrations.create_webhook, needs=Role.READER
    )
    resume_webhook: WebhookPayload = mutation(
        "Resume a paused webhook. With `after`, replay the events since that cursor.",
        integrations.resume_webhook,
        needs=Role.READER,
    )
    delete_webhook: DeletionPayload = mutation(
        "Delete a webhook and its delivery log.", integrations.delete_webhook, needs=Role.READER
    )
    change_password: AuthPayload = mutation(
        "Change the password. Every token but the one returned stops working.",
        accounts.change_password,
        needs=Role.READER,
    )
    sign_out_everywhere: UserPayload = mutation(
        "Revoke all of the caller's tokens.", accounts.sign_out_everywhere, needs=Role.READER
    )
    delete_account: DeletionPayload = mutation(
        "Delete the caller's account, votes and comments.",
        accounts.delete_account,
        needs=Role.READER,
    )


@object_type
class Subscription:
    """Over WebSocket, with the protocol `graphql-transport-ws`."""

    verdict_updated: VerdictEvent = subscription(
        "New and changed verdicts. `after` first replays those since that cursor.",
        events.verdict_updated,
    )
    source_trust_changed: SourceTrustEvent = subscription(
        "Changes of a source's trust. `after` first replays those since that cursor.",
        sources.trust_changed,
    )
    comment_posted: Comment = subscription(
        "An article's comments as they are delivered; with `after`, from that comment's cursor.",
        comments.comment_posted,
    )
