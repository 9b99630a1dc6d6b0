"""Resolvers for registering, signing in and managing one's own account."""

from strawberry import Parent

from api.context import Info
from api.resolvers.connections import Connection
from api.schema.inputs import CredentialsInput
from core.paging import window_of
from core.users import Role, SignIn, User
from core.voters import Request
from core.votes import Vote
from graph.readers import user_data, users, votes
from workflows.readers import accounts, own_account


async def me(info: Info) -> User | None:
    return (await info.context.caller()).user


async def referred_to(holder: Parent[Vote], info: Info) -> User | None:
    """The user of any record that has a `user_id`."""
    return await info.context.loaders.user.find(holder.user_id)


async def register(info: Info, input: CredentialsInput) -> SignIn:
    context = info.context
    return await accounts.register(
        context.services, context.stranger, input.username, input.password
    )


async def login(info: Info, input: CredentialsInput) -> SignIn:
    context = info.context
    return await accounts.login(context.services, context.stranger, input.username, input.password)


async def account(info: Info) -> User:
    return (await info.context.caller()).require(Role.READER)


async def reputation(owner: Parent[User], info: Info) -> own_account.Reputation:
    return await own_account.reputation_of(info.context.services.store, owner)


async def submissions(
    owner: Parent[User], info: Info, first: int = 20, after: str | None = None
) -> Connection[Request]:
    store = info.context.services.store
    page = await user_data.requests(store, owner.id, window_of("submissions", first, after))
    return Connection(page, lambda: user_data.count_requests(store, owner.id))


async def own_votes(
    owner: Parent[User], info: Info, first: int = 20, after: str | None = None
) -> Connection[Vote]:
    store = info.context.services.store
    pages = await votes.pages_of_users(store, [owner.id], window_of("own votes", first, after))
    return Connection(pages[owner.id], lambda: user_data.count_votes(store, owner.id))


async def export(owner: Parent[User], info: Info) -> object:
    return await own_account.export_data(info.context.services, owner)


async def change_password(info: Info, current_password: str, new_password: str) -> SignIn:
    return await own_account.change_password(
        *await info.context.acting(), current_password, new_password
    )


async def sign_out_everywhere(info: Info) -> User:
    return await own_account.sign_out_everywhere(*await info.context.acting())


async def delete_account(info: Info, password: str) -> str:
    return await own_account.delete_account(*await info.context.acting(), password)


async def by_name(info: Info, username: str) -> User | None:
    found = await users.with_password_hash(info.context.services.store, username[:1000])
    return found[0] if found else None


async def listed(
    info: Info,
    search: str | None = None,
    role: Role | None = None,
    first: int = 20,
    after: str | None = None,
) -> Connection[User]:
    (await info.context.caller()).require(Role.ADMIN)
    store, sought = info.context.services.store, (search or "")[:1000]
    page = await users.page(store, sought, role, window_of("users", first, after))
    return Connection(page, lambda: users.count(store, sought, role))
