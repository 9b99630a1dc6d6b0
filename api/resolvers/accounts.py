"""Accounts."""

from strawberry import Parent

from api.context import Info
from api.schema.inputs import CredentialsInput
from core.users import SignIn, User
from core.votes import Vote
from workflows import accounts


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
