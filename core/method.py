"""The constants of the method. docs/method.md explains each."""

from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

METHOD_VERSION = "2"

Share = Annotated[float, Field(ge=0, le=1)]
Proportion = Annotated[float, Field(gt=0, lt=1)]
Positive = Annotated[float, Field(gt=0, allow_inf_nan=False)]


class Method(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    # Feedback
    weights: Literal["fitted", "paper", "adaptive"] = "fitted"
    facts_weight: Proportion = 0.15
    band_threshold: Share = 0.2
    objectivity_share: Share = 0.6
    ads_share: Share = 0.3
    usual_ad_slots: Positive = 20

    # Source trust
    expertise_weight: Share = 0.25
    coherence_weight: Share = 0.5
    focus_limit: Proportion = 0.3
    focus_delay: Positive = 70
    recency_decay: Proportion = 0.03
    prior_articles: Positive = 4
    rating_articles: Positive = 30
    decided_articles: Annotated[float, Field(ge=0, le=1000)] = 5
    trusted_from: Share = 0.8
    source_weight: Annotated[float, Field(ge=0, le=20)] = 1.7
    history_weight: Annotated[float, Field(ge=0, le=20)] = 3

    # Consensus
    new_account_weight: Positive = 0.25
    new_accounts_cap: Positive = 2
    crowd_half_strength: Positive = 5
    crowd_share: Share = 0.4
    deciding_voters: Annotated[int, Field(ge=1)] = 5
    deciding_appointed: Annotated[int, Field(ge=0)] = 1
    deciding_margin: Annotated[float, Field(gt=0, le=1)] = 0.6

    # Verdict
    real_from: Proportion = 0.8
    fake_up_to: Proportion = 0.2
    real_from_wording: bool = False
    fake_rate: Proportion = 0.5
    smallest_move: Share = 0.01

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.expertise_weight + self.coherence_weight > 1:
            raise ValueError("expertise_weight and coherence_weight must add up to at most 1")
        if self.fake_up_to >= self.real_from:
            raise ValueError("fake_up_to must be below real_from")
        return self
