"""Invented articles for tests. No place, person or event in them is real."""

REPORT = (
    "The Norvale town council on Tuesday approved a budget of 48 million for the coming year, "
    "after a three-hour meeting at which residents questioned the cost of repairing the harbour "
    "bridge. The plan, which passed by seven votes to two, raises spending on schools by 3 percent "
    "and leaves property taxes unchanged. The finance director said in a statement that revenue "
    "from the port had been higher than expected in the second quarter. Two members who opposed "
    "the measure said the reserve fund was too small to cover storm damage. Officials said work on "
    "the bridge would begin in April and last about nine months, during which a ferry will carry "
    "commuters. The regional auditor is expected to review the figures next month, a spokeswoman "
    "said on Wednesday, adding that the council would publish the report."
)

RANT = (
    "You will NOT believe what they are hiding from you! The corrupt elites who run this town have "
    "been secretly poisoning the water, and the lying mainstream media refuses to tell you the "
    "truth. Wake up, people! A brave insider just exposed the whole disgusting plot, and it is "
    "even worse than we thought. They want you sick, scared and silent. "
    "This is absolutely insane! Watch the shocking video before it gets deleted, because they are "
    "terrified that you will find out what is really going on. Every single patriot needs to see "
    "this right now. Share this with everyone you know before it is too late! Of course nobody "
    "will ever be arrested, because the entire system is rigged and they all know it."
)


def numbered(number):
    """One of as many distinct articles as a test needs."""
    return f"{REPORT} This is bulletin {number}."


HOAX = (
    "The city of Norvale will ban all bicycles from its streets starting in March, "
    "the mayor announced"
)

REWORDED_HOAX = (
    "The mayor announced that from March all bicycles will be banned from the streets of Norvale"
)

_PARAGRAPHS = (
    "The orchestra opened its winter season on Friday with a programme of dances and songs.",
    "Fishing boats landed more herring this autumn than in any of the past five seasons.",
    "A bakery on Mill Lane has won a regional prize for its rye bread and almond pastries.",
    "The swimming pool reopens next week after repairs to its roof and its heating system.",
    "Pupils at the upper school have built a weather station that reports to their classroom.",
    "Volunteers planted two hundred oak saplings along the river path over the weekend.",
    "The museum has bought a collection of nineteenth-century maps from a private owner.",
    "Farmers expect a late potato harvest because of the wet weather earlier in the summer.",
    "The chess club is looking for a larger room, as its membership has doubled in a year.",
)


def filler(paragraphs):
    """Paragraphs of local news in which a claim can be buried."""
    more = (
        "Those involved said that they were pleased, and that details would follow in due course."
    )
    return "\n\n".join(f"{each} {more}" for each in _PARAGRAPHS[:paragraphs])
